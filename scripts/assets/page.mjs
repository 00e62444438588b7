export default [['../src/apps/server/page', 'page']];

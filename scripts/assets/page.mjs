export default [['../src/server/page', 'page']];

// Renders a document to a string inside a request: node samples/web-handler.mjs, then open /orders/1042
import { createServer } from 'node:http';
import { createDocument, renderToString } from 'refolio';

const ITEMS = [
  ['Monthly pass', 2, 64],
  ['Bicycle rack', 1, 12],
];

function orderOf(number) {
  return createDocument({ title: `Order ${number}` })
    .heading(`Order ${number}`)
    .table([['Item', 'Count', 'Price'], ...ITEMS])
    .paragraph(['Questions? Write to ', { text: 'the ticket office', link: 'mailto:tickets@example.com' }, '.'])
    .build();
}

const server = createServer(async (request, response) => {
  const number = /^\/orders\/(\d+)$/.exec(request.url)?.[1];
  if (!number) return response.writeHead(404).end();
  const html = await renderToString(orderOf(number), 'html');
  response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(html);
});

server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});

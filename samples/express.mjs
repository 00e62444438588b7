// refolio inside an Express app: npm install express, then node samples/express.mjs
import express from 'express';
import { convert, createHandler, toNodeListener, toResponse } from 'refolio';

const app = express();

// The ready-made routes, such as POST /documents/convert?to=pdf. They read the body, so they go before a body parser.
app.use('/documents', toNodeListener(createHandler()));

// A route of your own.
app.get('/receipts/:number', async (request, response) => {
  const number = Number.parseInt(request.params.number, 10);
  const result = await convert(`# Receipt ${number}\n\nPaid in full.`, { from: 'md', to: 'pdf' });
  const { headers } = toResponse(result, { filename: `Reçu ${number}.pdf` });
  response.setHeaders(headers).end(result.bytes);
});

const server = app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});

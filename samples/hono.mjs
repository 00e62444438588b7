// refolio inside a Hono app: npm install hono @hono/node-server, then node samples/hono.mjs
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { convert, createHandler, toResponse } from 'refolio';

const app = new Hono();

// The ready-made routes, such as POST /documents/convert?to=pdf.
app.mount('/documents', createHandler());

// A route of your own.
app.get('/receipts/:number', async ({ req }) => {
  const number = Number.parseInt(req.param('number'), 10);
  const result = await convert(`# Receipt ${number}\n\nPaid in full.`, { from: 'md', to: 'pdf' });
  return toResponse(result, { filename: `Reçu ${number}.pdf` });
});

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) }, ({ port }) => {
  console.log(`Listening on http://127.0.0.1:${port}`);
});

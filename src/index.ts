export { type BatchInput, type BatchInputs, type BatchItem, convertBatch, openBatch } from './apps/batch/batch.js';
export { convertFolder, type FolderProgress } from './apps/batch/folder.js';
export type { ManifestEntry } from './apps/batch/manifest-entry.js';
export { createHandler, type Handler, type HandlerOptions } from './apps/server/handler.js';
export type { RequestLogEntry } from './apps/server/log-entry.js';
export { toNodeListener } from './apps/server/node-listener.js';
export { type ResponseOptions, toResponse } from './apps/server/response.js';
export { type BarcodeOptions, type BarcodeType, barcode } from './builder/barcode.js';
export type { BlockBuilder } from './builder/blocks.js';
export { type ChartOptions, type ChartType, chart } from './builder/chart.js';
export type {
  BlockContent,
  CellContent,
  Inline,
  InlineContent,
  ItemContent,
  Picture,
  Span,
} from './builder/content.js';
export { createDocument, type DocumentBuilder } from './builder/document.js';
export { validate } from './contract/assert-document.js';
export {
  type ErrorCode,
  FileError,
  InvalidDocumentError,
  LimitError,
  OptionError,
  ParseError,
  RefolioError,
  RenderError,
  UnsupportedFormatError,
} from './contract/errors.js';
export type { OutputFile, ParseContext, Parser, RenderContext, Rendered, Renderer, Source } from './contract/format.js';
export type { Limits } from './contract/limits.js';
export type { Warning } from './contract/warnings.js';
export { type Chunk, chunk } from './core/chunks/chunk.js';
export type { ChunkOptions } from './core/chunks/options.js';
export { type Converter, createConverter } from './core/converter.js';
export {
  convert,
  convertFile,
  listFormats,
  open,
  parse,
  render,
  renderToString,
  save,
} from './core/default-converter.js';
export type { Format, FormatInfo } from './core/format-table.js';
export type { PagePicture, ParseOptionsByFormat, RenderOptionsByFormat, Transcribe } from './core/formats.js';
export type { Input } from './core/input.js';
export type {
  ConvertFileOptions,
  ConvertOptions,
  InputFormat,
  OutputFormat,
  ParseOptions,
  ParseOptionsFor,
  RenderOptions,
  RenderOptionsFor,
  SaveOptions,
} from './core/options.js';
export type { ConverterConfig, ConverterDefaults, Transform, TransformContext } from './core/pipeline.js';
export type { RemoteOptions } from './core/remote/options.js';
export type { ConvertResult } from './core/result.js';
export type { PoolOptions } from './core/workers/pool.js';
export type { Attachment } from './model/attachment.js';
export type {
  Chart,
  ChartAxis,
  ChartErrorBars,
  ChartGroup,
  ChartLabels,
  ChartLayout,
  ChartLegend,
  ChartMarker,
  ChartNote,
  ChartPaint,
  ChartPeriod,
  ChartPointLook,
  ChartSeriesLook,
  ChartText,
  ChartTicks,
  ChartTitle,
  ChartTrend,
} from './model/chart.js';
export type { CssBox, CssLook, CssPages } from './model/css.js';
export type * from './model/document.js';
export type {
  Arrowhead,
  CustomOutline,
  DrawnShape,
  Fill,
  GradientFill,
  OutlinePath,
  PatternFill,
  PictureFill,
  PresetOutline,
  Recoloring,
  Shadow,
  ShapeLine,
  SolidFill,
  TextFrame,
} from './model/drawn-shape.js';
export type * from './model/looks.js';
export { type Mapper, map } from './model/map.js';
export type { NumberFormat } from './model/number-formats.js';
export type { Placement, Wrapping } from './model/placement.js';
export type {
  SheetArea,
  SheetBar,
  SheetIcon,
  SheetLayout,
  SheetLook,
  SheetPlace,
  SheetPoint,
  SheetPrint,
  SheetRange,
  SheetSize,
  SheetSpan,
  Sparkline,
} from './model/sheet.js';
export type { PageTurn, SourcePlace } from './model/source.js';
export { textOf } from './model/text.js';
export type { ThemeOptions } from './model/theme.js';
export { type Visitor, walk } from './model/walk.js';
export type { PdfCanvas } from './pdf/file/canvas-types.js';
export type { Drawing } from './pictures/svg/drawing.js';

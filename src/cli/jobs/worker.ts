export { replyTo as default } from './list.js';

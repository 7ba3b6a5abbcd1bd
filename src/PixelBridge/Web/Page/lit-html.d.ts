export { html, nothing, render, type TemplateResult } from "lit-html";

using System.Net;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;

namespace PixelBridge.Web;

/// <summary>A page of the manual as HTML. Pages keep their paths and GitHub's anchors, so their links hold.</summary>
internal static class Manual
{
    public static string ToHtml(string markdown)
    {
        MarkdownPipeline pipeline = new MarkdownPipelineBuilder()
            .UsePipeTables()
            .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
            .DisableHtml()
            .Build();
        string title = WebUtility.HtmlEncode(markdown.Split('\n')[0].TrimStart('#').Trim());
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
              <meta charset="utf-8">
              <meta name="viewport" content="width=device-width, initial-scale=1">
              <meta name="color-scheme" content="dark">
              <title>{title}</title>
              <link rel="icon" href="/page/icon.svg">
              <link rel="stylesheet" href="/page/style.css">
              <link rel="stylesheet" href="/page/manual.css">
            </head>
            <body>
            <header>
              <nav aria-label="Sections"><a href="/">The node</a><a href="/manual/README.md#manual">Contents</a></nav>
            </header>
            <main>
            {Markdown.ToHtml(markdown, pipeline)}
            </main>
            </body>
            </html>
            """;
    }
}

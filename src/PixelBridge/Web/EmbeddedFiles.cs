using System.Reflection;
using Microsoft.AspNetCore.Http;

namespace PixelBridge.Web;

/// <summary>The page, the manual and the API's description, from inside the program, each named by its route.</summary>
internal static class EmbeddedFiles
{
    private static readonly Assembly Program = typeof(EmbeddedFiles).Assembly;

    public static IEnumerable<Route> Routes =>
        from name in Program.GetManifestResourceNames()
        where name.StartsWith('/')
        select new Route("GET", name == "/page/index.html" ? "/" : name, http => Send(http, name));

    private static async Task Send(HttpContext http, string name)
    {
        await using Stream file = Program.GetManifestResourceStream(name)!;
        http.Response.ContentType = TypeOf(name);
        if (Path.GetExtension(name) == ".md")
        {
            using var markdown = new StreamReader(file);
            await http.Response.WriteAsync(Manual.ToHtml(await markdown.ReadToEndAsync()), http.RequestAborted);
            return;
        }
        http.Response.ContentLength = file.Length;
        await file.CopyToAsync(http.Response.Body, http.RequestAborted);
    }

    private static string TypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" or ".md" => "text/html; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".svg" => "image/svg+xml",
        ".png" => "image/png",
        _ => "application/json",
    };
}

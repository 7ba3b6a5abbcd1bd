namespace PixelBridge.Web;

/// <summary>The page and the API's description, from inside the program. Each resource is named by its route.</summary>
internal static class EmbeddedFiles
{
    public static IEnumerable<Route> Routes =>
        from name in typeof(EmbeddedFiles).Assembly.GetManifestResourceNames()
        where name.StartsWith('/')
        select new Route("GET", name == "/page/index.html" ? "/" : name, async http =>
        {
            await using Stream file = typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(name)!;
            (http.Response.ContentType, http.Response.ContentLength) = (TypeOf(name), file.Length);
            await file.CopyToAsync(http.Response.Body, http.RequestAborted);
        });

    private static string TypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => "application/json",
    };
}

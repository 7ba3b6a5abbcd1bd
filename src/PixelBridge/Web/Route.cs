using Microsoft.AspNetCore.Http;

namespace PixelBridge.Web;

/// <param name="Path">It may end in {id}, which stands for one last part.</param>
internal sealed record Route(string Method, string Path, RequestDelegate Handle)
{
    private const string Id = "{id}";

    public bool NeedsKey { get; init; } = Method != "GET";

    public static string IdOf(HttpRequest request) => request.Path.Value!.Split('/')[^1];

    public bool IsAt(string path)
    {
        if (!Path.EndsWith(Id, StringComparison.Ordinal)) return path == Path;
        return path.AsSpan(0, path.LastIndexOf('/') + 1).SequenceEqual(Path.AsSpan(0, Path.Length - Id.Length));
    }
}

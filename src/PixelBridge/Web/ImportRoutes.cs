using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using PixelBridge.Patching;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Problems;
using PixelBridge.Reports;
using static Microsoft.AspNetCore.Http.StatusCodes;
using Json = PixelBridge.Reports.Json;

namespace PixelBridge.Web;

/// <summary>Makes a patch from uploaded files. It stores nothing, and reads no file of the node.</summary>
internal static class ImportRoutes
{
    private const int MostFiles = 16;

    private static readonly string NoFiles = $"Send 1 to {MostFiles} files as multipart/form-data.";

    // One import takes several times its upload in memory. Those that wait their turn have not been read yet.
    private static readonly SemaphoreSlim Turn = new(1);

    public static async Task Import(HttpContext http)
    {
        await Turn.WaitAsync(http.RequestAborted);
        try
        {
            await ReadAndAnswer(http);
        }
        finally
        {
            Heap.CollectIfLarge();
            Turn.Release();
        }
    }

    private static async Task ReadAndAnswer(HttpContext http)
    {
        if (await http.ReadBody(Importer.MostBytes) is not { } body) return;
        List<PatchFile> files = await FilesIn(body, http.Request.ContentType);
        if (files.Count is 0 or > MostFiles)
        {
            await http.Refuse(Status400BadRequest, NoFiles);
            return;
        }

        ImportResult result = Importer.Import(files);
        string? error = result.Yaml is null ? "Nothing could be imported." : null;
        var reply = new ImportReply(error, [.. result.Problems.Select(ProblemReport.Of)], result.Yaml);
        await http.Send(error is null ? Status200OK : Status422UnprocessableEntity, reply, Json.Default.ImportReply);
    }

    // None if it is no such form. ASP.NET's own reading of forms would put large files on the card.
    private static async Task<List<PatchFile>> FilesIn(byte[] body, string? contentType)
    {
        if (!MediaTypeHeaderValue.TryParse(contentType, out var type) || type.Boundary.Length == 0) return [];
        var files = new List<PatchFile>();
        using var content = new MemoryStream(body.Length);
        try
        {
            var reader = new MultipartReader(type.Boundary.ToString(), new MemoryStream(body));
            while (files.Count <= MostFiles && await reader.ReadNextSectionAsync() is { } section)
            {
                if (section.AsFileSection() is not { } file) continue;
                content.SetLength(0);
                await section.Body.CopyToAsync(content);
                string name = ProblemList.Printable(Path.GetFileName(file.FileName), Limits.NameLength);
                files.Add(new PatchFile(name, content.ToArray()));
            }
            return files;
        }
        catch (Exception e) when (e is IOException or InvalidDataException or ArgumentException)
        {
            return [];
        }
    }
}

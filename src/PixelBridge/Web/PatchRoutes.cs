using Microsoft.AspNetCore.Http;
using PixelBridge.Patching;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

internal sealed class PatchRoutes(PatchKeeper patch)
{
    public Task Read(HttpContext http)
    {
        PatchFile? file = patch.ReadPatch();
        http.Response.Headers.ETag = VersionOf(file);
        return http.SendText(Status200OK, file is null ? "" : PatchText.Of(file));
    }

    public async Task Save(HttpContext http)
    {
        if (await http.ReadBody(Limits.FileBytes) is not { } content) return;
        string[] expected = http.Request.Headers.GetCommaSeparatedValues("If-Match");
        if (http.Request.Query.ContainsKey("check"))
            await Answer(http, patch.Check(content));
        else if (expected.Length == 0)
            await http.Refuse(Status428PreconditionRequired, "Send the ETag of the patch that you edited as If-Match.");
        else
            await Replace(http, content, expected);
    }

    private Task Replace(HttpContext http, byte[] content, string[] expected)
    {
        bool IsUnchanged(PatchFile? file) => expected.Contains("*") || expected.Contains(VersionOf(file).Trim('"'));
        try
        {
            if (patch.Save(content, IsUnchanged) is not { } result)
            {
                const string Why = "Someone else has changed the patch since it was read. Load it again.";
                return http.Refuse(Status412PreconditionFailed, Why);
            }
            if (result.Plan is not null) http.Response.Headers.ETag = VersionOf(result.File);
            return Answer(http, result);
        }
        catch (SetupException e)
        {
            return http.Refuse(Status422UnprocessableEntity, $"Nothing was changed. {e.Message}");
        }
    }

    private static Task Answer(HttpContext http, PatchResult result)
    {
        bool isSound = result.Plan is not null;
        string? error = isSound ? null : "The patch has errors, so nothing was changed.";
        var reply = new Reply(error, [.. result.Problems.Select(ProblemReport.Of)]);
        return http.Send(isSound ? Status200OK : Status422UnprocessableEntity, reply, Json.Default.Reply);
    }

    private static string VersionOf(PatchFile? file) => $"\"{Fingerprint.Of(file?.Content)}\"";
}

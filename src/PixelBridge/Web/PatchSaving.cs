using Microsoft.AspNetCore.Http;
using PixelBridge.Patching;
using PixelBridge.Patching.Editing;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>
/// What every route that changes the patch has in common: If-Match, <c>?check</c>, <c>?at=boot</c>, <c>?page=stay</c>
/// and the answer.
/// </summary>
internal sealed class PatchSaving(NodeOptions options, PatchStore store, PatchKeeper keeper, PlanApplier applier)
{
    private const string Stale = "Someone else has changed the patch since it was read. Load it again.";
    private const string NoVersion = "Send the ETag of the patch that you edited as If-Match.";

    public static string TagOf(PatchFiles files) => $"\"{files.Version}\"";

    /// <param name="change">From the stored files to the new patch. It may throw a Setup- or EditException.</param>
    public Task Run(HttpContext http, PatchOrigin origin, Func<PatchFiles, PatchResult> change)
    {
        IQueryCollection query = http.Request.Query;
        string[] expected = http.Request.Headers.GetCommaSeparatedValues("If-Match");
        bool isEdit = origin is PatchOrigin.Text or PatchOrigin.Form;
        if (query.ContainsKey("at") && query["at"] != "boot")
            return http.Refuse(Status400BadRequest, "'at' can only be 'boot'; leave it out to apply the patch now.");
        if (isEdit && expected.Length == 0 && !query.ContainsKey("check"))
            return http.Refuse(Status428PreconditionRequired, NoVersion);

        PatchFiles stored = store.Read();
        if (expected.Length > 0 && !expected.Contains("*") && !expected.Contains(stored.Version))
            return http.Refuse(Status412PreconditionFailed, Stale);
        try
        {
            PatchResult result = change(stored);
            if (query["page"] == "stay" && MovesPage(result)) result = WithPageKept(result);
            return Finish(http, result, origin, stored.Version);
        }
        catch (Exception e) when (e is SetupException or EditException)
        {
            return http.Refuse(Status422UnprocessableEntity, $"Nothing was changed. {e.Message}");
        }
    }

    private static CheckedOutput[] OutputsOf(Plan plan, string host)
    {
        NodePlan? own = plan.NodeOf(host);
        NodePlan NodeWith(OutputPlan output) =>
            plan.Nodes.Prepend(own).OfType<NodePlan>().First(node => node.Outputs.Contains(output));
        return [.. plan.Outputs.Select(output => CheckedOutput.Of(NodeWith(output), output))];
    }

    private bool MovesPage(PatchResult result) =>
        result.Plan is { } plan && !options.OverridesWeb && !Equals(plan.Web, applier.Current.WebAddress);

    private PatchResult WithPageKept(PatchResult sound)
    {
        var (patch, sheet) = PageMove.Edit(sound, applier.Current.WebAddress);
        return store.Load(patch, sheet);
    }

    private Task Finish(HttpContext http, PatchResult result, PatchOrigin origin, string version)
    {
        SaveReply reply = ReplyTo(http, result);
        Task Answer(int status) => http.Send(status, reply, Json.Default.SaveReply);
        if (result.Plan is not { } plan) return Answer(Status422UnprocessableEntity);

        bool atBoot = http.Request.Query.ContainsKey("at");
        try
        {
            if (http.Request.Query.ContainsKey("check"))
            {
                if (atBoot) applier.NodeOf(plan);
                else applier.Check(plan);
            }
            else
            {
                bool isSaved = atBoot ? keeper.SaveForBoot(result, version) : keeper.Save(result, origin, version);
                if (!isSaved) return http.Refuse(Status412PreconditionFailed, Stale);
                http.Response.Headers.ETag = TagOf(PatchFiles.Of(result));
            }
            return Answer(atBoot ? Status202Accepted : Status200OK);
        }
        catch (SetupException e)
        {
            reply = reply with { Error = $"Nothing was changed. {e.Message}", NeedsBoot = e.NeedsBoot };
            return Answer(Status422UnprocessableEntity);
        }
    }

    private SaveReply ReplyTo(HttpContext http, PatchResult result)
    {
        PatchTree? tree = result.Problems.Count > 0 ? PatchTree.Read(result.File!, result.Sheet) : null;
        FieldProblem Placed(Problem problem) => FieldProblem.Of(problem, tree?.PathOf(problem.Place));
        List<FieldProblem> problems = [.. result.Problems.Select(Placed)];
        if (result.Plan is not { } plan)
        {
            const string Error = "The patch has errors, so nothing was changed.";
            return new SaveReply(Error, [.. problems], Outputs: [], NeedsBoot: false, Page: null);
        }

        PageReport? page = MovesPage(result) ? PageMove.Of(plan.Web, http.OwnAddress(), http.Request.Host.Host) : null;
        if (page is not null)
        {
            var warning = new Problem(new Place(options.PatchPath, 1, 1), Severity.Warning, page.Warning);
            problems.Add(FieldProblem.Of(warning, "/web/listen"));
        }
        return new SaveReply(Error: null, [.. problems], OutputsOf(plan, options.Host), NeedsBoot: false, page);
    }
}

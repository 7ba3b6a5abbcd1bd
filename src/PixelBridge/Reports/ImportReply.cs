namespace PixelBridge.Reports;

/// <summary>The answer to an import. It has all that a Reply has.</summary>
/// <param name="Yaml">Null if the files could not be made out.</param>
internal sealed record ImportReply(string? Error, ProblemReport[] Problems, string? Yaml);

using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Import;

/// <summary>Makes a matrix of a row that says 16x16 in its pixels, its mode or its type.</summary>
internal static class PaperMatrices
{
    private static readonly string[] StripKeys = ["zigzag", "rotate", "group"];

    /// <summary>Before the pixels are counted.</summary>
    public static void TakeFromPixels(List<PaperRow> rows)
    {
        foreach (PaperRow row in rows.Where(row => !row.Has("matrix")))
        {
            if (FixtureWords.MatrixOf(row["pixels"]) is not { } size) continue;
            row["matrix"] = $"{size}";
            row["pixels"] = $"{size.Count}";
        }
    }

    /// <summary>After they are counted, since 16x16 may also be a profile, or one panel of many.</summary>
    public static void TakeFromWords(List<PaperRow> rows, PaperColumns columns)
    {
        foreach (PaperRow row in rows.Where(row => !row.Has("matrix") && row.Words.SuggestsMatrix))
        {
            const string Remedy = "if it is one, give each panel a segment with 'matrix', as in 'matrix: 16x8'";
            if (WhyNotMatrix(row) is not { } reason) row["matrix"] = $"{row.Words.Matrix}";
            else row.Warn("pixels", $"the row is read as a strip and not as a matrix, since {reason}", Remedy);
        }

        if (columns.Has("matrix") || rows.Find(row => row.Has("matrix")) is not { } first) return;
        string found = $"{first["matrix"]} is read as a 'matrix' of columns by rows, and so is each size like it";
        first.Warn("pixels", found, "run 'pixelbridge test corners', then set 'matrix_start' and 'matrix_wiring'");
    }

    private static string? WhyNotMatrix(PaperRow row)
    {
        if (row.Words.Matrix is not { } size) return "it gives no columns and rows";
        if (Quantities.Whole(row["pixels"]) != size.Count) return $"it does not have the {size.Count} pixels of {size}";
        if (Quantities.Switch(row["reverse"]) == true) return "it is reversed";
        return StripKeys.FirstOrDefault(key => Quantities.Whole(row[key]) > 1) is { } key ? $"it has '{key}'" : null;
    }
}

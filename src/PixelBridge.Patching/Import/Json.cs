using System.Text.Json;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Import;

/// <summary>
/// A value in another program's settings. If absent it gives the default; if wrong it is refused by its path.
/// </summary>
internal readonly record struct Json(JsonElement Element, string File, string Path)
{
    private const string Resave = ImportException.Resave;

    private static readonly JsonDocumentOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    public bool Exists => Element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public bool IsList => Element.ValueKind == JsonValueKind.Array;

    public IEnumerable<Json> Items
    {
        get
        {
            string file = File;
            string path = Path;
            if (!Exists) return [];
            if (!IsList) throw Wrong($"{Path} is not a list", Resave);
            return Element.EnumerateArray().Select((item, index) => new Json(item, file, $"{path}[{index}]"));
        }
    }

    public Json this[string key]
    {
        get
        {
            string path = Path.Length == 0 ? key : $"{Path}.{key}";
            if (Element.ValueKind == JsonValueKind.Object && Element.TryGetProperty(key, out JsonElement value))
                return new Json(value, File, path);
            return new Json(default, File, path);
        }
    }

    private string Described => $"{Path} is {ProblemList.Quote(Text())}";

    public static Json Parse(PatchFile file, ProblemList problems)
    {
        var start = new Place(file.Name, 1, 1);
        if (TextDecoder.Read(file, problems) is not { } text)
            throw new ImportException(start, "the file cannot be imported", Resave);
        try
        {
            return new Json(JsonElement.Parse(text, Options), file.Name, "");
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            if (e is JsonException { LineNumber: { } line, BytePositionInLine: { } column })
                start = new(file.Name, (int)line + 1, (int)column + 1);
            throw new ImportException(start, "this is not valid JSON, or a key is given twice", Resave);
        }
    }

    public string Text()
    {
        try
        {
            return Exists ? Element.ToString().Trim() : "";
        }
        catch (InvalidOperationException)
        {
            throw Wrong($"{Path} has half a character in it", Resave);
        }
    }

    /// <summary>Either program may save a number as text, and a switch as a number.</summary>
    public double Number(double absent) => Element.ValueKind switch
    {
        _ when Text().Length == 0 => absent,
        JsonValueKind.True => 1,
        JsonValueKind.False => 0,
        JsonValueKind.Number when Element.TryGetDouble(out double number) && double.IsFinite(number) => number,
        _ => Quantities.Number(Text()) ?? throw Wrong($"{Described}, which is not a number", Resave),
    };

    public int Whole(int absent, int least = 0, int most = 100_000_000)
    {
        double number = Number(absent);
        if (double.IsInteger(number) && number >= least && number <= most) return (int)number;
        throw Wrong(Described, $"it must be a whole number from {least} to {most}");
    }

    public bool IsOn(bool absent = false) => Number(absent ? 1 : 0) != 0;

    public ImportException Wrong(string found, string remedy) => new(new Place(File, 1, 1), found, remedy);
}

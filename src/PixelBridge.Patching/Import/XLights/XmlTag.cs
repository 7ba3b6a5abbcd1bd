using System.Text;
using System.Xml;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Import;

/// <summary>An element of an xLights file. An absent attribute gives the default; a wrong one is refused.</summary>
internal sealed class XmlTag(string name, Place place, Dictionary<string, string> attributes)
{
    private const int MostTags = 3 * Limits.Segments;
    private const int MostDepth = 64;

    // A model has about forty, and up to a few more for each string.
    private const int MostAttributesOfOne = 10 * XLightsShapes.MostStrings;
    private const int MostAttributes = 50 * Limits.Segments;

    // All else, such as views, groups and effects, is passed over as it is read.
    private static readonly string[] Wanted = ["Controller", "network", "models", "model", "ControllerConnection"];

    // With no DTD there is no entity that could name a file or expand without end.
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        CheckCharacters = false,
        CloseInput = true,
    };

    public string Name => name;

    public Place Place => place;

    public List<XmlTag> Children { get; } = [];

    /// <summary>The first element's name, even if the rest is damaged or cut off. Null if it is no XML.</summary>
    public static string? RootOf(PatchFile file)
    {
        XmlReaderSettings settings = Settings.Clone();
        settings.DtdProcessing = DtdProcessing.Ignore;
        settings.MaxCharactersInDocument = Limits.FileBytes;
        try
        {
            using TextReader text = Open(file, out _);
            if (text.Peek() != '<') return null;
            using var reader = XmlReader.Create(text, settings);
            return reader.MoveToContent() == XmlNodeType.Element ? reader.LocalName : null;
        }
        catch (Exception e) when (e is XmlException or DecoderFallbackException)
        {
            return null;
        }
    }

    public static XmlTag Read(PatchFile file, ProblemList problems)
    {
        var start = new Place(file.Name, 1, 1);
        if (file.Content.Length > Importer.MostBytes)
            throw new ImportException(start, "the file is larger than the limit of 16 MB", "remove unused models");
        if (HasOverfullTag(file.Content))
            throw new ImportException(start, "an element has too many attributes", ImportException.Resave);
        if (TextDecoder.EncodingOf(file.Content) is null)
            problems.Warning(start, "the file is not UTF-8, so it is read as Windows-1252", "check the names");

        int blankLines = 0;
        try
        {
            using var reader = XmlReader.Create(Open(file, out blankLines), Settings);
            var lines = (IXmlLineInfo)reader;
            return ReadTags(reader, () => new Place(file.Name, blankLines + lines.LineNumber, lines.LinePosition));
        }
        catch (Exception e) when (e is XmlException or DecoderFallbackException)
        {
            if (e is XmlException { LineNumber: > 0 } at)
                start = new Place(file.Name, blankLines + at.LineNumber, Math.Max(1, at.LinePosition));
            throw new ImportException(start, "this is not valid XML, or it has a DTD", ImportException.Resave);
        }
    }

    public IEnumerable<XmlTag> All(string child) => Children.Where(each => each.Name == child);

    /// <summary>That of the first of these attributes that has any; else empty.</summary>
    public string Text(params string[] keys) => KeyAmong(keys) is { } key ? attributes[key] : "";

    public double? Number(string key) => KeyAmong([key]) is null
        ? null
        : Quantities.Number(attributes[key]) ?? throw Wrong(key, "it must be a number");

    /// <summary>The first of these attributes that is given, from 0 to the most.</summary>
    public int? Whole(int most, params string[] keys)
    {
        if (KeyAmong(keys) is not { } key) return null;
        if (Quantities.Whole(attributes[key]) is >= 0 and var number && number <= most) return (int)number;
        throw Wrong(key, $"it must be a whole number from 0 to {most}");
    }

    public bool IsOn(params string[] keys) => KeyAmong(keys) is { } key
        && (Quantities.Switch(attributes[key]) ?? throw Wrong(key, "it must be 0 or 1"));

    public ImportException Wrong(string key, string remedy) =>
        new(place, $"{key} is {ProblemList.Quote(Text(key))}", remedy);

    // The reader has no limit for this, and its time grows with the square. Each attribute has an = and two quotes.
    private static bool HasOverfullTag(ReadOnlySpan<byte> content)
    {
        foreach (Range range in content.Split((byte)'<'))
        {
            ReadOnlySpan<byte> tag = content[range];
            if (tag.Count((byte)'=') <= MostAttributesOfOne) continue;
            if (tag.Count((byte)'"') + tag.Count((byte)'\'') > 2 * MostAttributesOfOne) return true;
        }
        return false;
    }

    // An editor may save in another encoding than the file declares, or leave blank lines above the declaration.
    private static StreamReader Open(PatchFile file, out int blankLines)
    {
        Encoding encoding = TextDecoder.EncodingOf(file.Content) ?? TextDecoder.CodePage;
        var text = new StreamReader(new MemoryStream(file.Content), encoding, detectEncodingFromByteOrderMarks: false);
        blankLines = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n' or '\uFEFF')
        {
            if (text.Read() == '\n') blankLines++;
        }
        return text;
    }

    private static XmlTag ReadTags(XmlReader reader, Func<Place> here)
    {
        reader.MoveToContent();
        List<XmlTag> path = [TagAt(reader, here())];
        int count = 0;
        int attributeCount = 0;
        while (reader.Read())
        {
            if (reader.NodeType != XmlNodeType.Element) continue;
            int depth = reader.Depth;
            if (depth > MostDepth || count > MostTags || attributeCount > MostAttributes)
                throw new ImportException(here(), "the file has too many elements, or too deep", "split the show");
            if (depth > path.Count) continue;

            path.RemoveRange(depth, path.Count - depth);
            if (!Wanted.Contains(reader.LocalName)) continue;
            attributeCount += reader.AttributeCount;
            XmlTag tag = TagAt(reader, here());
            path[^1].Children.Add(tag);
            path.Add(tag);
            count++;
        }
        return path[0];
    }

    private static XmlTag TagAt(XmlReader reader, Place place)
    {
        string name = reader.LocalName;
        var attributes = new Dictionary<string, string>();
        while (reader.MoveToNextAttribute()) attributes[reader.Name] = Tidy(reader.Value).Trim();
        return new XmlTag(name, place, attributes);
    }

    // A custom model's grid can be megabytes long, and is not copied for nothing.
    private static string Tidy(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? TextDecoder.Tidy(text) : text;

    private string? KeyAmong(string[] keys) => Array.Find(keys, key => attributes.GetValueOrDefault(key, "") != "");
}

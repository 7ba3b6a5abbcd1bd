using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Editing;

/// <summary>An entry of a mapping or a list as it is written. Its indexes are in the order of the text.</summary>
/// <param name="parent">Null for the item that stands for the whole file.</param>
internal sealed class YamlItem(YamlNode? parent, YamlNode? key, YamlNode value)
{
    public YamlNode? Parent => parent;

    public YamlNode? Key => key;

    public YamlNode Value => value;

    /// <summary>Its key in the tree, unless that is taken by an item above.</summary>
    public string? Name { get; set; }

    public bool IsMerge => key?.Meaning is Scalar { Text: TreeValues.Merge };

    public bool InFlow => parent is { IsFlow: true };

    /// <summary>From 0.</summary>
    public int Column { get; set; }

    /// <summary>Blank lines, and comments that belong to no item.</summary>
    public int Gap { get; set; }

    /// <summary>The comment lines directly above it, each with the line end before it.</summary>
    public int Lead { get; set; }

    /// <summary>The line end and indent before it, or between brackets perhaps only spaces.</summary>
    public int Space { get; set; }

    /// <summary>Its key or dash.</summary>
    public int Start { get; set; }

    /// <summary>Past its colon or dash.</summary>
    public int Rest { get; set; }

    public int End => value.End;

    /// <summary>The comma after it, or -1.</summary>
    public int Comma { get; set; } = -1;

    /// <summary>Past the comment on its last line, and in a block past the comments indented below it.</summary>
    public int Stop { get; set; }

    /// <summary>What its anchors are merged from, if it is a merge.</summary>
    public IReadOnlyList<YamlItem> Sources => value.IsList ? value.Items : [this];
}

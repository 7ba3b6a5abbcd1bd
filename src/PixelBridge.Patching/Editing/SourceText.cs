using System.Text;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Editing;

/// <summary>
/// A file's text as the readers see it, and the way back from any part of that to the characters that were saved.
/// </summary>
internal sealed class SourceText
{
    private readonly string _name;
    private readonly Encoding? _unicode;
    private readonly string _saved;

    // For each character of Text, and for its end, the index in _saved.
    private readonly List<int> _indexes = [];

    /// <param name="file">One that <see cref="TextDecoder"/> accepts.</param>
    public SourceText(PatchFile file)
    {
        _name = file.Name;
        _unicode = TextDecoder.EncodingOf(file.Content);
        _saved = (_unicode ?? TextDecoder.CodePage).GetString(file.Content);
        Text = TextDecoder.Tidy(_saved);

        int end = _saved.AsSpan().TrimEnd('\x1A').Length;
        for (int at = 0; at < end; at++)
        {
            bool endsCrLf = _saved[at] == '\n' && at > 0 && _saved[at - 1] == '\r';
            if (!endsCrLf && !TextDecoder.IsUnseen(_saved[at])) _indexes.Add(at);
        }
        _indexes.Add(end);

        int first = _saved.AsSpan().IndexOfAny('\r', '\n');
        if (first >= 0) NewLine = _saved.AsSpan(first).StartsWith("\r\n") ? "\r\n" : $"{_saved[first]}";
    }

    /// <summary>Lines end in \n, and spaces are plain ones. Every index is into this.</summary>
    public string Text { get; }

    public string NewLine { get; } = "\n";

    /// <summary>A part of the text as it was saved.</summary>
    public string this[int start, int end] => _saved[_indexes[start].._indexes[end]];

    public bool CanHold(string text) =>
        _unicode is not null || TextDecoder.CodePage.GetString(TextDecoder.CodePage.GetBytes(text)) == text;

    public int LineStart(int at) => Text.AsSpan(0, at).LastIndexOf('\n') + 1;

    public int LineEnd(int at) => Text.IndexOf('\n', at) is >= 0 and var end ? end : Text.Length;

    public bool HasLineEnd(int start, int end) => Text.AsSpan(start, end - start).Contains('\n');

    /// <summary>The file with another text, in its own encoding if that can hold it, and else in UTF-8.</summary>
    public PatchFile Save(string text)
    {
        string whole = _saved[.._indexes[0]] + text + _saved[_indexes[^1]..];
        byte[] bytes = (_unicode ?? TextDecoder.CodePage).GetBytes(whole);
        bool readsBack = (TextDecoder.EncodingOf(bytes) ?? TextDecoder.CodePage).GetString(bytes) == whole;

        // Without the mark, Excel reads UTF-8 as a code page.
        return new PatchFile(_name, readsBack ? bytes : Encoding.UTF8.GetBytes($"\uFEFF{whole}"));
    }
}

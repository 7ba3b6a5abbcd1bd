namespace PixelBridge.Setup.Mending;

/// <summary>
/// The words that setup adds to and takes from cmdline.txt. That file has no comments, so config.txt keeps the notes.
/// </summary>
/// <param name="Removed">Each with its place in the line, counted from 0, since the order of consoles matters.</param>
internal sealed record ArgumentEdits(string[] Added, (int Place, string Word)[] Removed)
{
    private const string Subject = "cmdline.txt";

    public IEnumerable<string> Notes =>
    [
        .. Added.Select(word => $"{Subject} gained {word}"),
        .. Removed.Select(each => $"{Subject} lost word {each.Place + 1} {each.Word}"),
    ];

    public static ArgumentEdits FromNotes(IEnumerable<string> notes)
    {
        List<string> added = [];
        List<(int, string)> removed = [];
        foreach (string[] note in notes.Select(note => note.Split(' ')))
        {
            if (note is [Subject, "gained", var gained]) added.Add(gained);
            if (note is [Subject, "lost", "word", var digits, var lost] && ushort.TryParse(digits, out ushort number))
                removed.Add((number - 1, lost));
        }
        return new ArgumentEdits([.. added], [.. removed.Order()]);
    }

    public static ArgumentEdits Of(Remedies remedies, string text)
    {
        var removed = WordsOf(text).Index().Where(word => remedies.RemovedArguments.Contains(word.Item));
        return new ArgumentEdits([.. remedies.AddedArguments], [.. removed]);
    }

    public string Apply(string text)
    {
        IEnumerable<string> kept = WordsOf(text).Where((word, place) => !Removed.Contains((place, word)));
        return WithWords(text, [.. kept, .. Added]);
    }

    /// <summary>Sound too if the edits were noted but never made.</summary>
    public string TakeBack(string text)
    {
        string[] found = WordsOf(text);
        List<string> words = [.. found.Where(word => !Added.Contains(word))];
        foreach (var (place, word) in Removed.Where(each => !found.Contains(each.Word)))
            words.Insert(Math.Clamp(place, 0, words.Count), word);
        return WithWords(text, words);
    }

    private static string FirstLine(string text) => text.Split('\r', '\n')[0];

    // Two spaces give an empty word, and so are kept.
    private static string[] WordsOf(string text) => FirstLine(text).Split(' ', '\t');

    private static string WithWords(string text, List<string> words) =>
        words.SequenceEqual(WordsOf(text)) ? text : string.Join(' ', words) + text[FirstLine(text).Length..];
}

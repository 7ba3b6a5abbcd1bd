using System.Text;

namespace PixelBridge.Patching.Problems;

/// <summary>Gathers every problem of a patch, once each, so that all can be shown together.</summary>
internal sealed class ProblemList
{
    private const int MostOfASeverity = 200;
    private const int MostRepeats = 5000;

    private readonly HashSet<Problem> _problems = [];
    private readonly int[] _counts = new int[Enum.GetValues<Severity>().Length];

    /// <summary>Rises with every error, repeats too, so that a reader can tell whether its own part had any.</summary>
    public int Errors { get; private set; }

    /// <summary>Further errors are not shown, so there is no use in working out their remedies.</summary>
    public bool IsFull => !ReadsOn && (_counts[(int)Severity.Error] > MostOfASeverity || Errors > MostRepeats);

    /// <summary>For a caller that wants all of a file's values, however many are wrong.</summary>
    public bool ReadsOn { get; init; }

    public void Error(Place place, string found, string remedy)
    {
        if (!IsFull) Add(place, Severity.Error, found, remedy);
        Errors++;
    }

    public void Warning(Place place, string found, string remedy) => Add(place, Severity.Warning, found, remedy);

    public void Note(Place place, string found, string remedy) => Add(place, Severity.Note, found, remedy);

    public IReadOnlyList<Problem> InOrder() =>
    [
        .. _problems
            .OrderBy(each => each.Place.File, StringComparer.Ordinal)
            .ThenBy(each => (each.Place.Line, each.Place.Column)),
    ];

    /// <summary>
    /// A user's text inside a message: short, on one line, and with nothing that a terminal would act on.
    /// </summary>
    public static string Quote(string text) => $"'{Printable(text, 60)}'";

    /// <summary>
    /// The text itself, if it is whole characters that can stand on one line and in XML, and no more than the most.
    /// </summary>
    public static string Printable(string text, int most = int.MaxValue)
    {
        if (text.Length <= most && !text.AsSpan().ContainsAnyExceptInRange(' ', '~')) return text;
        var shown = new StringBuilder();
        int letters = 0;
        foreach (Rune letter in text.EnumerateRunes())
        {
            if (letters == most) return $"{shown}...";
            letters++;
            bool acts = Rune.IsControl(letter) || letter.Value is (>= 0x2028 and <= 0x202E) or 0xFFFE or 0xFFFF;
            shown.Append(acts ? "?" : letter.ToString());
        }
        return shown.ToString();
    }

    private void Add(Place place, Severity severity, string found, string remedy)
    {
        ref int count = ref _counts[(int)severity];
        if (count > MostOfASeverity) return;
        if (count == MostOfASeverity)
        {
            found = $"there are more than {MostOfASeverity} of these";
            remedy = "the rest are not shown";
        }
        if (_problems.Add(new Problem(place, severity, $"{found}; {remedy}"))) count++;
    }
}

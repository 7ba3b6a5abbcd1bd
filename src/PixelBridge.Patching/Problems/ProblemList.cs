namespace PixelBridge.Patching.Problems;

/// <summary>Gathers every problem of a patch, once each, so that all can be shown together.</summary>
internal sealed class ProblemList
{
    private const int MostOfASeverity = 200;

    private readonly HashSet<Problem> _problems = [];
    private readonly int[] _counts = new int[Enum.GetValues<Severity>().Length];

    /// <summary>Rises with every error, repeats too, so that a reader can tell whether its own part had any.</summary>
    public int Errors { get; private set; }

    /// <summary>Further errors are not shown, so there is no use in working out their remedies.</summary>
    public bool IsFull => _counts[(int)Severity.Error] > MostOfASeverity;

    public void Error(Place place, string found, string remedy)
    {
        Errors++;
        Add(place, Severity.Error, found, remedy);
    }

    public void Warning(Place place, string found, string remedy) => Add(place, Severity.Warning, found, remedy);

    public void Note(Place place, string found, string remedy) => Add(place, Severity.Note, found, remedy);

    public IReadOnlyList<Problem> InOrder() =>
        [.. _problems.OrderBy(problem => problem.Place.File, StringComparer.Ordinal).ThenBy(problem => (problem.Place.Line, problem.Place.Column))];

    /// <summary>A user's text inside a message: short, on one line, and with nothing that a terminal would act on.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(60).Select(letter => IsControl(letter) ? '?' : letter))}{(text.Length > 60 ? "..." : "")}'";

    public static bool IsControl(char letter) => char.IsControl(letter) || letter is '\u2028' or '\u2029' or '\uFFFE' or '\uFFFF';

    private void Add(Place place, Severity severity, string found, string remedy)
    {
        ref int count = ref _counts[(int)severity];
        if (count > MostOfASeverity) return;
        if (count == MostOfASeverity) (found, remedy) = ($"there are more than {MostOfASeverity} of these", "the rest are not shown");
        if (_problems.Add(new Problem(place, severity, $"{found}; {remedy}"))) count++;
    }
}

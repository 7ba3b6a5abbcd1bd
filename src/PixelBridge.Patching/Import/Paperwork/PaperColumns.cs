using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;
using PixelBridge.Pixels.Chips;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Import;

/// <summary>Chooses a column of the paperwork for each key, and says which it took and which it passed over.</summary>
internal sealed class PaperColumns
{
    private const int MostListed = 20;

    private static readonly Dictionary<string, string[]> Spellings = PaperHeadings.All.ToDictionary();
    private static readonly string[] Sizes = ["pixels", "matrix", PaperHeadings.Footprint, PaperHeadings.End];

    private readonly SheetRow[] _rows;
    private readonly ProblemList _problems;
    private readonly List<int> _free;
    private readonly Dictionary<int, string> _taken = [];
    private readonly HashSet<string> _filled = [];

    public PaperColumns(string file, SheetText sheet, ProblemList problems)
    {
        Headings = new Headings(file, sheet);
        _problems = problems;
        _rows = [.. sheet.Rows.Skip(sheet.Header).Where(row => !row.Cells.SequenceEqual(Header.Cells))];
        _free = [.. Header.Cells.Index().Where(cell => cell.Item.Length > 0).Select(cell => cell.Index)];
        int[] types = [.. _free.Where(column => RankIn(PaperHeadings.Types, column) >= 0)];

        IEnumerable<string> ownKeys = Header.Cells.Select(Headings.KeyOf).OfType<string>();
        foreach (string key in Spellings.Keys.Union(ownKeys)) Choose(key);
        Types = [.. types.Where(column => column != Headings["chip"])];
        if (!Has("pixels") || !Has("chip")) _free.RemoveAll(Types.Contains);
        foreach (int column in Types.Except(_free)) _taken.TryAdd(column, "the kind of fixture");

        string[] misspelt = [.. RefuseMisspelt()];
        IsComplete = CheckComplete(misspelt);
        if (IsComplete) Report();
    }

    public Headings Headings { get; }

    /// <summary>The columns that say in words what a row's fixture is.</summary>
    public int[] Types { get; }

    public bool IsComplete { get; }

    /// <summary>The paperwork says which rows are chained.</summary>
    public bool IsWired => Has(Headings.Output) || Has("gpio");

    private SheetRow Header => Headings.Header;

    /// <summary>How many keys a row would name if it were the header.</summary>
    public static int Known(SheetRow row) =>
        row.Cells.Count(cell => Headings.KeyOf(cell) is not null || PaperHeadings.IsOwn(cell));

    /// <summary>The paperwork itself has the column, and something in it.</summary>
    public bool Has(string key) => _filled.Contains(key);

    /// <summary>Folded.</summary>
    public string HeadingOf(string key) => PaperHeadings.Fold(Header[Headings[key]]);

    public static string Listed(IEnumerable<string> items)
    {
        string[] all = [.. items];
        string more = all.Length > MostListed ? $" and {all.Length - MostListed} more" : "";
        return string.Join(", ", all.Take(MostListed)) + more;
    }

    private IEnumerable<string> CellsOf(int column) => _rows.Select(row => row[column]).Where(cell => cell.Length > 0);

    private int RankIn(string[] spellings, int column) =>
        Header[column].StartsWith('#') ? -1 : Array.IndexOf(spellings, PaperHeadings.Fold(Header[column]));

    private void Choose(string key)
    {
        string[] spellings = Spellings.GetValueOrDefault(key, []);
        bool Gives(int column) => RankIn(spellings, column) >= 0 || Headings.KeyOf(Header[column]) == key;

        // Beside an address, even an empty one, Channel is the desk's own number.
        bool IsLastResort(int column) => key == "address" && RankIn(Spellings[PaperHeadings.DeskNumber], column) >= 0;
        int[] columns =
        [
            .. _free.Where(column => Gives(column) && Suits(key, column))
                .OrderBy(column => (IsLastResort(column), !CellsOf(column).Any(), RankIn(spellings, column))),
        ];

        // The same heading twice leaves nothing to choose by, and is refused.
        foreach (int column in columns.Where(column => Spelling.AreSame(Header[column], Header[columns[0]])))
        {
            Headings.Take(key, column, _problems);
            _free.Remove(column);
            if (Headings[key] != column) continue;
            _taken[column] = key.Replace('_', ' ');
            if (CellsOf(column).Any()) _filled.Add(key);
        }
    }

    // Type may be a chip or any fixture, and Channels may be colours or a count.
    private bool Suits(string key, int column) => (key, PaperHeadings.Fold(Header[column])) switch
    {
        ("chip", "type") => CellsOf(column).All(cell => Chip.All.Any(chip => Spelling.AreSame(chip.Name, cell))),
        (PaperHeadings.Footprint, "channels") =>
            CellsOf(column).Any() && CellsOf(column).All(cell => Quantities.Number(cell) is not null),
        _ => true,
    };

    private IEnumerable<string> RefuseMisspelt()
    {
        foreach (int column in _free)
        {
            if (Headings.Guess(Header[column]) is not { } meant || Headings.Has(meant)) continue;
            string remedy = $"did you mean '{meant}'? Or, if it is a note, start its heading with # or 'Note'";
            _problems.Error(PlaceOf(column), $"the column {Quote(Header[column])} is not known", remedy);
            yield return meant;
        }
    }

    private bool CheckComplete(string[] misspelt)
    {
        bool hasAddress = Headings.Has("address");
        bool hasSize = Sizes.Any(Headings.Has) || Headings.Has(PaperHeadings.Mode) || Types.Length > 0;
        if (!hasAddress && !misspelt.Contains("address"))
            _problems.Error(PlaceOf(0), "the sheet has no column 'address'", "head one Address, DMX or Patch");
        if (!hasSize && !misspelt.Contains("pixels"))
            _problems.Error(PlaceOf(0), "the sheet has no column 'pixels'", "head one Pixels, Footprint or End");
        return hasAddress && hasSize && misspelt.Length == 0;
    }

    private void Report()
    {
        string As(int column) => $"{Quote(Header[column])} as {_taken[column]}";
        int[] notes = [.. _free.Where(column => Headings.IsNote(Header[column]) || !CellsOf(column).Any())];
        string taken = $"the columns are read so: {string.Join(", ", _taken.Keys.Order().Select(As))}";
        if (notes.Length > 0) taken += $", and not {Listed(notes.Select(column => Quote(Header[column])))}";
        _problems.Note(PlaceOf(0), taken, "if one is wrong, change its heading");

        int[] others = [.. _free.Except(notes).Except(_taken.Keys)];
        if (others.Length == 0) return;
        string found = $"these columns are passed over: {Listed(others.Select(column => Quote(Header[column])))}";
        _problems.Warning(PlaceOf(others[0]), found, "if one is for a key of the patch, head it with that key");
    }

    private Place PlaceOf(int column) => Headings.PlaceOf(Header, column);
}

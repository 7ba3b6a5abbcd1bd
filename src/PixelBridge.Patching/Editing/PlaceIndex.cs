using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Patching.Editing;

/// <summary>From places in the files to paths in the tree. What an alias repeats is found at its anchor.</summary>
internal sealed class PlaceIndex
{
    private readonly SheetTable? _sheet;

    // Each with the path of the mapping that it is or is in.
    private readonly Dictionary<Place, (string Path, string Mapping)> _paths = [];
    private readonly Dictionary<int, (string Output, string Segment)> _rows = [];

    public PlaceIndex(Mapping patch, SheetTable? sheet)
    {
        _sheet = sheet;
        Add(patch, key: "", path: "", mapping: "");
        foreach (var (index, output) in (sheet?.Items("outputs") ?? []).Index())
        {
            foreach (var (at, segment) in SheetTable.Items(output, "segments").Index())
                _rows[segment.Place.Line] = ($"/outputs/{index}", $"/outputs/{index}/segments/{at}");
        }
    }

    public string? PathOf(Place place)
    {
        if (_paths.TryGetValue(place, out var exact)) return exact.Path;
        if (place.File == _sheet?.File.Name) return PathOfCell(place, _sheet);
        return _paths
            .Where(each => each.Key.File == place.File)
            .Where(each => (each.Key.Line, each.Key.Column).CompareTo((place.Line, place.Column)) < 0)
            .OrderByDescending(each => (each.Key.Line, each.Key.Column))
            .Select(each => each.Value.Mapping)
            .FirstOrDefault();
    }

    private void Add(PatchValue value, string key, string path, string mapping)
    {
        if (value is Mapping) mapping = path;
        bool inSheet = value.Place.File == _sheet?.File.Name;
        if (!inSheet || value is Scalar or Refused) _paths.TryAdd(value.Place, (path, mapping));
        if (value is Sequence list)
        {
            foreach (var (index, item) in list.Items.Index()) Add(item, key, $"{path}/{index}", mapping);
        }
        if (value is not Mapping members) return;

        foreach (Entry entry in members.Entries)
        {
            string name = TreeValues.Key(entry.Key.Text, key);
            string member = JsonPointer.Append(path, name);
            if (entry.Key.Place.File != _sheet?.File.Name) AddKey(entry.Key.Place, name, key, (member, mapping));

            // A supply's name is the cell of the output that uses it.
            if (!(inSheet && key == "supplies" && name == "name")) Add(entry.Value, name, member, mapping);
        }
    }

    // A block starts where its first key does. A problem there is about the block, unless that key is out of place.
    private void AddKey(Place place, string key, string parent, (string Path, string Mapping) found)
    {
        string[] known = parent switch
        {
            "" => Keys.Top,
            "input" => Keys.Input,
            "web" => Keys.Web,
            "supplies" => Keys.Supply,
            "shows" => Keys.Show,
            "outputs" => Keys.Output,
            "segments" => Keys.ListedSegment,
            _ => [],
        };
        if (_paths.TryAdd(place, found) || known.Contains(key)) return;
        if (_paths[place].Path == found.Mapping) _paths[place] = found;
    }

    // A cell that is empty, a repeat, or the universe of an address.
    private string? PathOfCell(Place place, SheetTable sheet)
    {
        if (!_rows.TryGetValue(place.Line, out var row)) return null;
        bool IsHere(string column) => sheet.Headings[column] == place.Column - 1;
        if (IsHere(Headings.Universe)) return $"{row.Segment}/address";
        if (IsHere(Headings.MasterUniverse)) return $"{row.Segment}/master";

        // The first cell also stands for its whole row.
        if (place.Column == 1) return row.Segment;
        if (Keys.Segment.FirstOrDefault(IsHere) is { } key) return $"{row.Segment}/{key}";
        return Keys.OutputOnly.FirstOrDefault(IsHere) is { } own ? $"{row.Output}/{own}" : row.Segment;
    }
}

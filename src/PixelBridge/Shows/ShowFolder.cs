using PixelBridge.Hardware.Linux;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;

namespace PixelBridge.Shows;

/// <summary>Finds shows, beside the patch and in the state folder, and says where new ones go.</summary>
internal sealed class ShowFolder(NodeOptions options)
{
    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive };

    public string Root { get; } = Path.GetFullPath(options.State.ShowsPath);

    /// <summary>The bytes that may still be written before the card is nine tenths full.</summary>
    public long Room
    {
        get
        {
            string folder = Root;
            while (!Directory.Exists(folder) && Path.GetDirectoryName(folder) is { } above) folder = above;
            var (used, free) = options.MeasureDisk(folder);
            return Math.Max(0, free - (used + free) / 10);
        }
    }

    private string PatchFolder => Path.GetDirectoryName(Path.GetFullPath(options.PatchPath))!;

    public static ShowException NoRoom(string subject) => new(
        ShowFault.NoRoom, $"{subject}, since the card would be over nine tenths full; delete some shows.");

    public static ShowException Unwritable(string subject, Exception failure) =>
        new(ShowFault.Unwritable, $"{subject} {WriteFailure.Explain(failure, StateFolder.Remedy)}.");

    /// <summary>The shows that a node's outputs play at the start, or when the signal is lost.</summary>
    public static IEnumerable<string> StandbysOf(NodePlan node) => node.Outputs
        .SelectMany(output => (string?[])[output.StartShow, output.LossShow])
        .OfType<string>()
        .Distinct(ShowName.Comparer);

    /// <summary>Every show that the patch names for a node, those of <c>shows</c> first.</summary>
    public static IEnumerable<string> NamedBy(Plan plan, NodePlan node) =>
        plan.Shows.Select(show => show.Name).Concat(StandbysOf(node)).Distinct(ShowName.Comparer);

    /// <summary>Those that the patch names, there or not, and then the other files.</summary>
    public ShowFile[] All(Plan plan, NodePlan node)
    {
        ShowFile[] named = [.. NamedBy(plan, node).Select(name => Find(name, plan))];
        IEnumerable<ShowFile> others = FilesIn(Root).Concat(FilesIn(PatchFolder))
            .Where(path => !named.Any(show => show.Path == path))
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .Where(name => ShowName.RemedyFor(name) is null)
            .Except(named.Select(show => show.Name), ShowName.Comparer)
            .Order(ShowName.Comparer)
            .Select(name => Find(name, plan));
        return [.. named, .. others];
    }

    /// <summary>For one that is missing, where it would be stored.</summary>
    /// <exception cref="ShowException">No show can have that name.</exception>
    public ShowFile Find(string name, Plan plan)
    {
        if (ShowName.RemedyFor(name) is { } remedy)
            throw new ShowException(ShowFault.Wrong, $"'{Phrases.Printable(name)}' cannot be a name; {remedy}.");
        ShowPlan entry = plan.ShowNamed(name);
        string file = entry.File ?? entry.Name + ShowName.Ending;
        if (Path.GetFileName(file) != file)
        {
            string path = Path.GetFullPath(file, PatchFolder);
            return ShowFile.At(path, entry, isStored: Path.GetDirectoryName(path) == Root);
        }
        ShowFile beside = ShowFile.At(PathIn(PatchFolder, file), entry, isStored: PatchFolder == Root);
        return beside.Bytes is null ? ShowFile.At(PathIn(Root, file), entry, isStored: true) : beside;
    }

    /// <summary>Like <see cref="Find"/>, for a show that is to be written or deleted.</summary>
    /// <exception cref="ShowException">Its file is not the daemon's to change.</exception>
    public ShowFile FindStored(string name, Plan plan)
    {
        ShowFile show = Find(name, plan);
        if (show.IsStored) return show;
        throw new ShowException(
            ShowFault.Conflict,
            $"The show '{show.Name}' is {show.Path}, outside the state folder, which PixelBridge leaves alone; " +
            "choose another name, or change that file yourself.");
    }

    /// <summary>A new file in the state folder, which a power cut will not lose.</summary>
    public FileStream Create(string path)
    {
        Directory.CreateDirectory(Root);
        var file = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        if (!OperatingSystem.IsLinux()) return file;
        Folders.Flush(Root);
        Folders.Flush(Path.GetDirectoryName(Root)!);
        return file;
    }

    /// <summary>The stored files with this ending, hidden ones too.</summary>
    public string[] Drafts(string ending) => Directory.Exists(Root) ? Directory.GetFiles(Root, "*" + ending) : [];

    // Names count in any letter case, as everywhere in a patch.
    private static string PathIn(string folder, string file)
    {
        string exact = Path.Combine(folder, file);
        if (File.Exists(exact)) return exact;
        return FilesIn(folder).FirstOrDefault(path => ShowName.Comparer.Equals(Path.GetFileName(path), file)) ?? exact;
    }

    private static string[] FilesIn(string folder)
    {
        try
        {
            return Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + ShowName.Ending, AnyCase) : [];
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            return [];
        }
    }
}

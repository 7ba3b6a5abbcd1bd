using System.Buffers.Binary;
using System.Text;

namespace PixelBridge.Hardware.Boot;

/// <summary>A node of the running kernel's device tree: a folder, with a file for each property.</summary>
internal sealed class TreeNode
{
    private static readonly EnumerationOptions NoLinks = new() { AttributesToSkip = FileAttributes.ReparsePoint };

    private readonly string _folder;

    private TreeNode(DirectoryInfo folder, TreeNode? parent)
    {
        _folder = folder.FullName;
        Parent = parent;
        Name = parent is null ? "" : folder.Name;
        Path = parent is null ? "" : $"{parent.Path}/{Name}";
        Properties = [.. folder.EnumerateFiles("*", NoLinks).Select(file => file.Name)];
        IsEnabled = parent?.IsEnabled != false && Strings("status") is [] or ["okay" or "ok"];
        IEnumerable<DirectoryInfo> inside = folder.EnumerateDirectories("*", NoLinks);
        Children = [.. inside.OrderBy(each => each.Name).Select(each => new TreeNode(each, this))];
    }

    public TreeNode? Parent { get; }

    public string Name { get; }

    public string Path { get; }

    public string[] Properties { get; }

    /// <summary>It and all above it are switched on.</summary>
    public bool IsEnabled { get; }

    public TreeNode[] Children { get; }

    /// <summary>Null where there is no tree, or it cannot be read.</summary>
    public static TreeNode? Root(SystemFiles system)
    {
        try
        {
            var folder = new DirectoryInfo(system.PathOf("/sys/firmware/devicetree/base"));
            return folder.Exists ? new TreeNode(folder, parent: null) : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public IEnumerable<TreeNode> AndBelow() => Children.SelectMany(child => child.AndBelow()).Prepend(this);

    public bool IsCompatible(params string[] names) => Strings("compatible").Any(names.Contains);

    public string[] Strings(string property) =>
        Encoding.Latin1.GetString(Bytes(property)).Split('\0', StringSplitOptions.RemoveEmptyEntries);

    public uint[] Cells(string property)
    {
        IEnumerable<byte[]> whole = Bytes(property).Chunk(sizeof(uint)).Where(cell => cell.Length == sizeof(uint));
        return [.. whole.Select(cell => BinaryPrimitives.ReadUInt32BigEndian(cell))];
    }

    private byte[] Bytes(string property)
    {
        try
        {
            return Properties.Contains(property) ? File.ReadAllBytes(System.IO.Path.Join(_folder, property)) : [];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // An overlay can be unloaded while the tree is being read.
            return [];
        }
    }
}

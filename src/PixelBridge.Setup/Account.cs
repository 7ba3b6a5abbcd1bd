using PixelBridge.Hardware;
using PixelBridge.Hardware.Boot;

namespace PixelBridge.Setup;

/// <summary>The user that the daemon runs as: the service's if it is installed, else the caller.</summary>
internal sealed class Account
{
    private const string ServiceUser = "pixelbridge";

    private readonly string[][] _groups;
    private readonly string? _id;
    private readonly string? _firstGroup;
    private readonly string[]? _loginGroups;

    public Account(Machine machine)
    {
        string[][] users = Table(machine.System, "/etc/passwd");
        _groups = Table(machine.System, "/etc/group");
        IsService = users.Any(user => user[0] == ServiceUser);
        Name = IsService ? ServiceUser : machine.Caller;
        string[]? own = Array.Find(users, user => user[0] == Name);
        _id = own?[2];
        _firstGroup = own?[3];
        _loginGroups = IsService ? null : GroupsOfThisLogin(machine.System);
    }

    public string Name { get; }

    public bool IsService { get; }

    public bool IsRoot => _id == "0";

    public bool Exists(string group) => _groups.Any(each => each[0] == group);

    public string? NameOf(uint group) => Array.Find(_groups, each => each[2] == $"{group}")?[0];

    public bool IsIn(string group) =>
        _groups.Any(each => each[0] == group && (each[2] == _firstGroup || each[3].Split(',').Contains(Name)));

    /// <summary>The caller was added to the group after logging in, and so does not have it yet.</summary>
    public bool AwaitsLogin(uint group) =>
        _loginGroups is not null && $"{group}" != _firstGroup && !_loginGroups.Contains($"{group}");

    /// <summary>Whether it may read and write the file whatever its groups are.</summary>
    public bool NeedsNoGroupFor(FileOwner file)
    {
        if (IsRoot) return true;
        if ($"{file.User}" == _id) return file.Mode.HasFlag(UnixFileMode.UserRead | UnixFileMode.UserWrite);
        return file.Mode.HasFlag(UnixFileMode.OtherRead | UnixFileMode.OtherWrite);
    }

    private static string[]? GroupsOfThisLogin(SystemFiles system) => system.Read("/proc/self/status")?.Split('\n')
        .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        .FirstOrDefault(words => words is ["Groups:", ..]);

    private static string[][] Table(SystemFiles system, string path)
    {
        string[] lines = (system.Read(path) ?? "").Split('\n');
        return [.. lines.Select(line => line.Trim().Split(':')).Where(fields => fields.Length >= 4)];
    }
}

using PixelBridge.Hardware;
using PixelBridge.Hardware.Boot;

namespace PixelBridge.Setup;

/// <summary>The user that the daemon runs as: the service's if it is installed, else the caller.</summary>
internal sealed class Account
{
    private const string ServiceUser = "pixelbridge";

    private readonly string[][] _groups;
    private readonly string? _id, _firstGroup;
    private readonly string[]? _sessionGroups;

    public Account(Machine machine)
    {
        string[][] users = Table(machine.System, "/etc/passwd");
        _groups = Table(machine.System, "/etc/group");
        IsService = users.Any(user => user[0] == ServiceUser);
        Name = IsService ? ServiceUser : machine.Caller;
        if (Array.Find(users, user => user[0] == Name) is { } own) (_id, _firstGroup) = (own[2], own[3]);
        _sessionGroups = IsService ? null : machine.System.Read("/proc/self/status")?.Split('\n')
            .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .FirstOrDefault(words => words is ["Groups:", ..]);
    }

    public string Name { get; }

    public bool IsService { get; }

    public bool IsRoot => _id == "0";

    public bool Exists(string group) => _groups.Any(each => each[0] == group);

    public string? NameOf(uint group) => Array.Find(_groups, each => each[2] == $"{group}")?[0];

    public bool IsIn(string group) =>
        _groups.Any(each => each[0] == group && (each[2] == _firstGroup || each[3].Split(',').Contains(Name)));

    /// <summary>The caller was added to the group after logging in, and so does not have it yet.</summary>
    public bool AwaitsLogin(uint group) => _sessionGroups is not null && $"{group}" != _firstGroup && !_sessionGroups.Contains($"{group}");

    /// <summary>Whether it may read and write the file whatever its groups are.</summary>
    public bool NeedsNoGroupFor(FileOwner file) => IsRoot || file.Mode.HasFlag(
        $"{file.User}" == _id ? UnixFileMode.UserRead | UnixFileMode.UserWrite : UnixFileMode.OtherRead | UnixFileMode.OtherWrite);

    private static string[][] Table(SystemFiles system, string path) =>
        [.. (system.Read(path) ?? "").Split('\n').Select(line => line.Trim().Split(':')).Where(fields => fields.Length >= 4)];
}

using PixelBridge.Setup;

namespace PixelBridge.Tests.Setup;

/// <summary>
/// Notes every call, and plays nmcli for one wired interface, as nmcli(1) describes it. tests/systemd/run has the real
/// one.
/// </summary>
internal sealed class FakePrograms : Programs
{
    public const string Lease = "192.168.1.5";

    private readonly List<Profile> _profiles = [];

    public FakePrograms(string device = "eth0")
    {
        Device = device;
        _profiles.Add(new Profile("uuid-0") { IsStored = true });
        _profiles[0].Settings["connection.id"] = "Wired: 1";
        _profiles[0].Settings["ipv4.method"] = "auto";
        _profiles[0].Settings["ipv4.link-local"] = "fallback";
        Active = _profiles[0];
    }

    public string Device { get; }

    public List<string> Calls { get; } = [];

    /// <summary>A call that contains this fails.</summary>
    public string? Failing { get; set; }

    public string Leased { get; set; } = Lease;

    public Profile? Active { get; set; }

    public IEnumerable<Profile> Stored => _profiles.Where(profile => profile.IsStored);

    public string? Address => Active?["ipv4.method"] == "auto" ? $"{Leased}/24" : Active?["ipv4.addresses"];

    public override string Run(string[] call, string? input = null)
    {
        string line = string.Join(' ', call);
        if (Failing is not null && line.Contains(Failing)) throw new ChangeException($"{call[0]} failed.");
        Calls.Add(line);
        return call switch
        {
            ["nmcli", "--terse", "--escape", "no", "--fields", var fields, .. var command] => Show(fields, command),
            ["nmcli", "--wait", "0", .. var command] => Change(command),
            ["nmcli", .. var command] => Change(command),
            _ => "",
        };
    }

    private Profile Find(string by, string name) =>
        _profiles.Single(profile => name == (by == "uuid" ? profile.Uuid : profile["connection.id"]));

    private string Show(string fields, string[] command) => (fields, command) switch
    {
        ("TYPE,STATE,DEVICE", _) => $"ethernet:connected:{Device}\nethernet:unmanaged:eth9\nbridge:connected:br0\n",
        ("UUID,NAME", _) => string.Concat(_profiles.Select(each => $"{each.Uuid}:{each["connection.id"]}\n")),
        ("UUID,DEVICE", _) => Active is null ? "" : $"{Active.Uuid}:{Device}\n",
        ("IP4.ADDRESS", _) => Address is null ? "" : $"IP4.ADDRESS[1]:{Address}\n",
        ("CONNECTIONS", _) => "CONNECTIONS.AVAILABLE-CONNECTIONS[1]:uuid-0 | Wired: 1\n",
        (_, ["connection", "show", var by, var name]) =>
            string.Concat(fields.Split(',').Select(field => $"{field}:{Find(by, name)[field]}\n")),
        _ => throw new InvalidOperationException(fields),
    };

    private string Change(string[] command)
    {
        bool isStored = !command.Contains("--temporary");
        switch (command.Where(word => word != "--temporary").ToArray())
        {
            case ["connection", "clone", var by, var name, var copy]:
                var clone = new Profile($"uuid-{Calls.Count}") { IsStored = isStored };
                foreach (var (key, value) in Find(by, name).Settings) clone.Settings[key] = value;
                clone.Settings["connection.id"] = copy;
                _profiles.Add(clone);
                break;
            case ["connection", "modify", var by, var name, .. var pairs]:
                Profile changed = Find(by, name);
                changed.IsStored = isStored;
                foreach (string[] pair in pairs.Chunk(2)) changed.Settings[pair[0]] = pair[1];
                break;
            case ["connection", "up", var by, var name, "ifname", _]:
                Active = Find(by, name);
                break;
            case ["connection", "delete", var by, var name]:
                if (Active == Find(by, name)) Active = null;
                _profiles.Remove(Find(by, name));
                break;
            default:
                Assert.Equal(["general", "hostname"], command[..2]);
                break;
        }
        return "";
    }

    internal sealed class Profile(string uuid)
    {
        public string Uuid => uuid;

        public bool IsStored { get; set; }

        public Dictionary<string, string> Settings { get; } = [];

        public string this[string key] => Settings.GetValueOrDefault(key, "");
    }
}

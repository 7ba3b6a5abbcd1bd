namespace PixelBridge.Setup.Networking;

/// <summary>
/// Addresses, through nmcli. The owner's profiles are never edited. A new address is tried on a copy that is only in
/// memory, so a power cut takes it back; once confirmed, the copy is stored and outranks the others.
/// </summary>
internal sealed class NetworkManager(Programs programs)
{
    /// <summary>pixelbridge-root.service deletes a profile of this name whenever it ends.</summary>
    public const string TrialName = "pixelbridge-trial";

    private const string HighestPriority = "999";

    /// <summary>The wired and wireless interfaces that have a profile for DHCP or a fixed address.</summary>
    public AddressChoice[] Choices() =>
    [
        .. from device in Devices()
           let profile = ProfileOf(device)
           where profile is not null
           let choice = ChoiceOf(device, profile)
           where choice is not null
           select choice,
    ];

    /// <summary>Makes the trial's profile, but does not use it yet. Returns the profile that is in use.</summary>
    public string? Prepare(AddressChoice choice)
    {
        string device = choice.Interface;
        if (!Devices().Contains(device))
            throw new ChangeException($"NetworkManager does not look after {device}; see 'nmcli device'.");
        DropTrial();
        string? active = ActiveOn(device);
        string source = ProfileOf(device)
            ?? throw new ChangeException($"{device} is not connected; plug its cable in, and try again.");

        // The copy keeps all else, such as a link-local fallback or the password of a wireless network.
        Run("connection", "clone", "--temporary", "uuid", source, TrialName);
        ChangeTrial(
            "connection.interface-name", device,
            "connection.multi-connect", "single",
            "connection.autoconnect", "no",
            "connection.autoconnect-priority", HighestPriority,
            "ipv4.method", choice.Address is null ? "auto" : "manual",
            "ipv4.addresses", choice.Address ?? "",
            "ipv4.gateway", choice.Gateway ?? "");
        return active;
    }

    public void StartTrial(string device)
    {
        // So that it is still in use after the cable has been moved to the network that it is for.
        ChangeTrial("connection.autoconnect", "yes");
        Run("--wait", "0", "connection", "up", "id", TrialName, "ifname", device);
    }

    public bool IsTrying(string device) => ActiveOn(device) is { } active && Named(TrialName).Contains(active);

    /// <summary>Those in use, without their prefixes.</summary>
    public string[] AddressesOf(string device) =>
        [.. Fields("IP4.ADDRESS", "device", "show", device)["IP4.ADDRESS"].Select(each => each.Split('/')[0])];

    public void KeepTrial(string device)
    {
        string name = $"pixelbridge-{device}";
        string[] earlier = Named(name);
        Run("connection", "modify", "id", TrialName, "connection.id", name);

        // The new profile must be on the card before the old one is gone from it.
        programs.Run(["sync"]);
        foreach (string profile in earlier) Run("connection", "delete", "uuid", profile);
    }

    public void DropTrial()
    {
        foreach (string profile in Named(TrialName)) Run("connection", "delete", "uuid", profile);
    }

    public void Activate(string profile, string device) =>
        Run("--wait", "0", "connection", "up", "uuid", profile, "ifname", device);

    public void SetHostName(string name) => Run("general", "hostname", name);

    private string Run(params string[] arguments) => programs.Run(["nmcli", .. arguments]);

    private void ChangeTrial(params string[] settings) =>
        Run(["connection", "modify", "--temporary", "id", TrialName, .. settings]);

    private IEnumerable<string[]> Rows(string fields, string[] command, int columns) =>
        Run(["--terse", "--escape", "no", "--fields", fields, .. command])
            .Split('\n').Select(line => line.Split(':', columns)).Where(row => row.Length == columns);

    // A field with many values is printed as NAME[1], NAME[2] and so on.
    private ILookup<string, string> Fields(string fields, params string[] command) =>
        Rows(fields, command, columns: 2)
            .Where(row => row[1] != "")
            .ToLookup(row => row[0].Split('[')[0], row => row[1]);

    private string[] Devices() =>
    [
        .. from row in Rows("TYPE,STATE,DEVICE", ["device", "status"], columns: 3)
           where row[0] is "ethernet" or "wifi" && row[1] != "unmanaged"
           select row[2],
    ];

    private string[] Named(string name) =>
        [.. Rows("UUID,NAME", ["connection", "show"], columns: 2).Where(row => row[1] == name).Select(row => row[0])];

    private string? ActiveOn(string device) =>
        Rows("UUID,DEVICE", ["connection", "show", "--active"], columns: 2).FirstOrDefault(row => row[1] == device)?[0];

    // With no DHCP server, a profile is in use only while it is being retried. Those at hand are "UUID | name".
    private string? ProfileOf(string device)
    {
        if (ActiveOn(device) is { } active) return active;
        ILookup<string, string> fields = Fields("CONNECTIONS", "device", "show", device);
        return fields["CONNECTIONS.AVAILABLE-CONNECTIONS"].FirstOrDefault()?.Split(' ')[0];
    }

    private AddressChoice? ChoiceOf(string device, string profile)
    {
        var fields = Fields("ipv4.method,ipv4.addresses,ipv4.gateway", "connection", "show", "uuid", profile);
        string? address = fields["ipv4.addresses"].FirstOrDefault()?.Split(',')[0];
        return fields["ipv4.method"].FirstOrDefault() switch
        {
            "auto" => new AddressChoice(device, Address: null, Gateway: null),
            "manual" => new AddressChoice(device, address, fields["ipv4.gateway"].FirstOrDefault()),
            _ => null,
        };
    }
}

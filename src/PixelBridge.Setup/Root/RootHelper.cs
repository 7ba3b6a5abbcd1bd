using System.Text.Json;
using PixelBridge.Patching;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Waveforms;
using PixelBridge.Setup.Mending;
using PixelBridge.Setup.Networking;

namespace PixelBridge.Setup.Root;

/// <summary>
/// Root's part. It trusts nothing in a request, and reads nothing that the daemon can write. For one thread.
/// </summary>
internal sealed class RootHelper
{
    private const int MostLanes = 28;
    private const string Malformed = "The request is not one that root's part takes; restart PixelBridge.";

    private readonly Machine _machine;
    private readonly Programs _programs;
    private readonly Func<TimeSpan> _uptime;
    private readonly TextWriter _log;
    private readonly NetworkManager _network;
    private readonly AddressTrial _trial;
    private TimeSpan? _rebootAt;

    public RootHelper(Machine machine, Programs programs, Func<TimeSpan> uptime, TextWriter log)
    {
        _machine = machine;
        _programs = programs;
        _uptime = uptime;
        _log = log;
        _network = new NetworkManager(programs);
        _trial = new AddressTrial(machine.System, _network, uptime, log);
    }

    /// <summary>Something is yet to be done by <see cref="Advance"/>.</summary>
    public bool IsBusy => _trial.IsRunning || _rebootAt is not null;

    public bool HasFailedToMend { get; private set; }

    public RootAnswer Answer(ReadOnlySpan<byte> json)
    {
        try
        {
            return Do(JsonSerializer.Deserialize(json, RootJson.Default.RootRequest));
        }
        catch (JsonException)
        {
            return new RootAnswer(Malformed);
        }
        catch (ChangeException e)
        {
            return new RootAnswer(e.Message);
        }
    }

    /// <summary>Does what has fallen due.</summary>
    public void Advance()
    {
        try
        {
            _trial.Advance();
            if (_rebootAt is not { } due || _uptime() < due) return;
            _rebootAt = null;
            _programs.Run(["systemctl", "reboot"]);
        }
        catch (ChangeException e)
        {
            _log.WriteLine(Phrases.Printable(e.Message));
        }
    }

    private RootAnswer Do(RootRequest? request)
    {
        switch (request)
        {
            case { Action: RootAction.ReadAddresses }:
                return new RootAnswer(Choices: _network.Choices());
            case { Action: RootAction.MendBoot, Lanes: { } lanes }:
                MendBoot(lanes);
                break;
            case { Action: RootAction.Reboot }:
                _rebootAt ??= _uptime() + AddressTrial.Grace;
                _log.WriteLine("Rebooting, as the page asked.");
                break;
            case { Action: RootAction.SetHostName, HostName: { } name }:
                if (HostName.Mistake(name) is { } badName) return new RootAnswer(badName);
                HostName.Set(name, _machine.System, _programs);
                _log.WriteLine($"The host name is now {name}.");
                break;
            case { Action: RootAction.TryAddress, Choice: { } choice }:
                if (choice.Mistake() is { } badAddress) return new RootAnswer(badAddress);
                _trial.Begin(choice);
                break;
            case { Action: RootAction.ConfirmAddress, ReachedAt: { } address }:
                _trial.Confirm(address);
                break;
            default:
                return new RootAnswer(Malformed);
        }
        return new RootAnswer();
    }

    private void MendBoot(LaneNeeds[] lanes)
    {
        Board board = _machine.System.Board;
        bool arePossible = lanes.Length <= MostLanes && lanes.All(lane => lane?.IsPossibleOn(board) == true);
        if (board == Board.Any || !arePossible || SharePinsOrPort(lanes))
            throw new ChangeException("This board cannot drive those strips; see 'pixelbridge check'.");
        try
        {
            var mend = BootMend.For(_machine, lanes);
            mend.Apply();
            foreach (FileChange change in mend.Changes) _log.WriteLine($"Changed {change.Path}.");
        }
        catch (ChangeException)
        {
            HasFailedToMend = true;
            throw;
        }
    }

    private static bool SharePinsOrPort(LaneNeeds[] lanes)
    {
        int[] gpios = [.. lanes.SelectMany(lane => lane.Gpios)];
        return gpios.Distinct().Count() < gpios.Length || lanes.Count(lane => lane.Driver == DriverKind.Dpi) > 1;
    }
}

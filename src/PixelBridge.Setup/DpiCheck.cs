using PixelBridge.Hardware.Boot;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Setup;

/// <summary>
/// The overlays and pins that the dpi driver needs. The package's overlay is advised. The stock one, which takes the
/// whole header, passes where nothing else wants a pin, and is advised where the package is not installed.
/// </summary>
internal sealed class DpiCheck(Machine machine, BootSetup boot, PinCheck pins, Diagnosis diagnosis)
{
    private const string Graphics = "vc4-kms-v3d";
    private const string Stock = "vc4-kms-dpi-generic";

    // The driver sets its own height, so the overlay's need not follow the patch.
    private const string Height = "vactive";

    // These parameters would put the colours on other pins, and so would any order but rgb.
    private const string ColourOrder = "rgb-order";
    private static readonly string[] OtherFormats =
        ["rgb565", "rgb565-padhi", "rgb666-padhi", "bgr666", "bgr666-padhi", "bgr888", "bus-format"];

    private readonly bool _hasOwnOverlay = DpiOverlay.IsAtHand(machine.System, boot.Config);

    public void Check(LaneNeeds lane)
    {
        CheckGraphics();
        pins.Require("The dpi driver", CheckPort(lane), IsPort);
    }

    private static bool IsPortOverlay(PinClaim claim) => claim.Overlay?.Name is Stock or DpiOverlay.Name;

    // Where config.txt has a real screen's overlay, the port of the running system may be that screen's.
    private bool IsPort(PinClaim claim)
    {
        if (!claim.IsDisplayPort) return IsPortOverlay(claim);
        return !boot.Claims.Any(other => !IsPortOverlay(other) && other.Gpios.SequenceEqual(OverlayPins.Header));
    }

    private static string[] StockLines(LaneNeeds lane) =>
        [.. new DpiWaveform(lane.Bytes).BootLines.Where(line => line != $"dtoverlay={Graphics}")];

    private static string[][] StockParameters(LaneNeeds lane)
    {
        IEnumerable<string> parameters = StockLines(lane).SelectMany(line => line.Split('=', 2)[1].Split(','));
        return [.. parameters.Where(text => text != Stock).Select(text => text.Split('='))];
    }

    // With the forms for single models, such as vc4-kms-v3d-pi4.
    private BootOverlay[] Overlays(string name) =>
        [.. boot.Config.Overlays.Where(overlay => overlay.Name.StartsWith(name, StringComparison.Ordinal))];

    private void CheckGraphics()
    {
        foreach (BootOverlay old in Overlays("vc4-fkms-v3d"))
            diagnosis.Problem($"The dpi driver cannot work with the overlay {old.Name} ({old.Line}).").Remove(old);

        BootOverlay[] found = Overlays(Graphics);
        if (found.Any(overlay => overlay.Line.IsCertain)) return;
        Remedies remedies = diagnosis.Problem($"The dpi driver needs the overlay {Graphics}.");
        foreach (BootOverlay doubtful in found) remedies.Remove(doubtful);
        remedies.Append(boot.Config, $"dtoverlay={Graphics}");
    }

    /// <summary>Returns the pins that the port will have once the advice is followed.</summary>
    private int[] CheckPort(LaneNeeds lane)
    {
        int[] strips = lane.Gpios;
        BootOverlay[] found = [.. Overlays(Stock), .. Overlays(DpiOverlay.Name)];
        string[] faults = [.. FaultsOf(found, lane)];
        if (faults.Length == 0)
        {
            BootOverlay port = found[0];
            diagnosis.Ok($"The display port is set up for strips ({port.Line}).");
            if (port.Name == DpiOverlay.Name) CheckOverlayFile();
            CheckRunningPort(strips);
            return PinsOf(port);
        }

        foreach (string fault in faults) diagnosis.Problem(fault);
        Remove(found, lane);
        if (_hasOwnOverlay)
        {
            diagnosis.Remedies.Append(boot.Config, DpiOverlay.Lines(strips));
            CheckOverlayFile();
            return strips;
        }
        diagnosis.Remedies.Append(boot.Config, StockLines(lane));
        NoteOwnOverlay();
        return OverlayPins.Header;
    }

    private IEnumerable<string> FaultsOf(BootOverlay[] found, LaneNeeds lane)
    {
        if (found is []) return ["The dpi driver needs the display port, which is off."];
        if (found is not [{ Line.IsCertain: true } port] || !IsForStrips(port, lane))
            return [$"The display port is not set up as strips need it ({found[0].Line})."];
        if (lane.Gpios.Except(PinsOf(port)).ToArray() is [_, ..] missing)
            return [$"The display port is not given GPIO {string.Join(", ", missing)} ({port.Line})."];

        int[] spare = [.. PinsOf(port).Except(lane.Gpios)];
        PinClaim[] rivals = pins.Rivals(spare, IsPort);
        if (_hasOwnOverlay)
        {
            return rivals.Select(rival =>
                $"The overlay {port.Name} ({port.Line}) takes GPIO {PinCheck.Shared(rival, spare)}, " +
                $"where there is no strip, from {PinCheck.Describe(rival)}.");
        }

        // With no better overlay to offer, it is the rivals that must go.
        if (rivals.Length > 0) NoteOwnOverlay();
        return [];
    }

    private static int[] PinsOf(BootOverlay port) =>
        port.Name == DpiOverlay.Name ? DpiOverlay.PinsOf(port) : OverlayPins.Header;

    private bool IsForStrips(BootOverlay port, LaneNeeds lane)
    {
        if (port.Name == DpiOverlay.Name)
            return _hasOwnOverlay && DpiOverlay.Parameters.All(name => port[name]?.Line.IsCertain != false);
        bool keepsPinOrder = OtherFormats.All(name => port[name] is null) && port[ColourOrder]?.Value is null or "rgb";
        return keepsPinOrder && StockParameters(lane).All(parameter => Has(port, parameter));
    }

    private static bool Has(BootOverlay overlay, string[] parameter)
    {
        if (parameter[0] == Height) return true;
        if (overlay[parameter[0]] is not { Line.IsCertain: true } given) return false;
        return parameter is [_, var value] ? given.Value == value : given.IsOn;
    }

    private void Remove(BootOverlay[] ports, LaneNeeds lane)
    {
        IEnumerable<string> timings = StockParameters(lane).Select(parameter => parameter[0]);
        string[] names = [.. timings, .. OtherFormats, ColourOrder, .. DpiOverlay.Parameters];
        foreach (BootOverlay port in ports)
        {
            diagnosis.Remedies.Remove(port);
            diagnosis.Remedies.Remove(port.Parameters.Where(parameter => names.Contains(parameter.Name)));
        }
    }

    private void CheckOverlayFile()
    {
        string path = boot.Config.PathOfOverlay(DpiOverlay.Name);
        if (File.Exists(machine.System.PathOf(path))) return;
        diagnosis.Problem($"{path} is missing, so the firmware cannot load that overlay.").CopyOverlay(path);
    }

    private void CheckRunningPort(int[] strips)
    {
        if (boot.RunningPins.Claims.FirstOrDefault(claim => claim.IsDisplayPort) is not { } port) return;
        if (strips.Except(port.Gpios).ToArray() is not [_, ..] missing) return;
        diagnosis.Problem($"The display port was not given GPIO {string.Join(", ", missing)} at this boot.").Reboot();
    }

    private void NoteOwnOverlay() => diagnosis.Note(
        $"The overlay {Stock} takes GPIO 0 to 27. Install the pixelbridge package to have the overlay " +
        $"{DpiOverlay.Name}, which takes only the strips' pins.");
}

using PixelBridge.Hardware.Boot;

namespace PixelBridge.Setup;

/// <summary>Finds what else has been given the pins that the strips need.</summary>
internal sealed class PinCheck(BootSetup boot, Diagnosis diagnosis)
{
    private bool _clashed;

    /// <param name="user">Who needs the pins, to stand in a sentence.</param>
    /// <param name="isOwn">True for the claims that are made on its behalf.</param>
    public void Require(string user, IReadOnlyList<int> gpios, Func<PinClaim, bool> isOwn)
    {
        PinClaim[] rivals = Rivals(gpios, isOwn);
        foreach (PinClaim claim in Overlapping(boot.Claims, gpios, isOwn).Except(rivals))
        {
            diagnosis.Note(
                $"GPIO {Shared(claim, gpios)} might have been taken by {Describe(claim)}, " +
                "but the running system shows no such clash.");
        }
        foreach (PinClaim claim in rivals)
        {
            _clashed = true;
            string clash = $"{user} needs GPIO {Shared(claim, gpios)}, taken by {Describe(claim)}";
            if (claim.Node is null) Release(claim, diagnosis.Problem($"{clash}."));
            else ReportRunning(clash);
        }
    }

    /// <summary>
    /// What else has any of these pins. A claim that both the running system and config.txt show is given as the
    /// latter, which has a line to mend.
    /// </summary>
    public PinClaim[] Rivals(IReadOnlyList<int> gpios, Func<PinClaim, bool> isOwn)
    {
        PinClaim[] written =
        [
            .. Overlapping(boot.Claims, gpios, isOwn)
                .Where(claim => !boot.RunningPins.Disproves(claim, claim.Gpios.Intersect(gpios), isOwn)),
        ];
        int[] explained = [.. written.SelectMany(claim => claim.Gpios).Intersect(gpios)];
        IEnumerable<PinClaim> running = Overlapping(boot.RunningPins.Claims, gpios, isOwn);
        return [.. written, .. running.Where(claim => !claim.Gpios.Any(explained.Contains))];
    }

    // The pio driver takes a pin from an SPI bus and hands it back, which is how a strip moves between the two on a
    // reload.
    public void CheckPio(LaneNeeds lane)
    {
        foreach (int gpio in lane.Gpios)
        {
            Require($"Output {lane.NameOf(gpio)}", [gpio], claim => claim.SpiBus is not null);
            if (Rivals([gpio], claim => claim.SpiBus is null) is not [var bus, ..]) continue;
            diagnosis.Note(
                $"Output {lane.NameOf(gpio)} takes GPIO {gpio} from SPI bus {bus.SpiBus}; " +
                "nothing else may use that bus.");
        }
    }

    public void Conclude()
    {
        if (boot.RunningPins.IsCurrent)
        {
            if (!_clashed) diagnosis.Ok("No pin clashes with any device of the running system.");
            return;
        }
        if (!_clashed) diagnosis.Ok("No pin clashes with the serial port, I2C or a known overlay.");
        foreach (BootOverlay overlay in PinClaims.Unknown(boot.Config, boot.Board))
        {
            diagnosis.Note(
                $"The pins of the overlay {overlay.Name} ({overlay.Line}) are not known; " +
                $"see 'dtoverlay -h {overlay.Name}'.");
        }
    }

    public static string Describe(PinClaim claim) => $"{claim.Title} ({CauseOf(claim)})";

    public static string Shared(PinClaim claim, IReadOnlyList<int> gpios)
    {
        int[] shared = [.. claim.Gpios.Intersect(gpios).Order()];
        bool isRange = shared.Length > 2 && shared[^1] - shared[0] == shared.Length - 1;
        return isRange ? $"{shared[0]} to {shared[^1]}" : string.Join(", ", shared);
    }

    private static IEnumerable<PinClaim> Overlapping(
        IEnumerable<PinClaim> claims, IReadOnlyList<int> gpios, Func<PinClaim, bool> isOwn) =>
        claims.Where(claim => !isOwn(claim) && claim.Gpios.Any(gpios.Contains));

    private void Release(PinClaim claim, Remedies remedies)
    {
        remedies.Remove(claim);
        if (claim.IsDefault) remedies.Append(boot.Config, "enable_uart=0");
        if (claim.IsSerialPort)
            remedies.RemoveArguments(boot.Arguments, boot.Arguments.Named("console").Where(IsOnHeader));
    }

    private void ReportRunning(string clash)
    {
        if (!boot.RunningPins.IsCurrent)
        {
            diagnosis.Problem($"{clash}. The boot files may have changed since; reboot, and ask again.").Reboot();
            return;
        }
        IEnumerable<BootOverlay> unknown = PinClaims.Unknown(boot.Config, boot.Board);
        string[] suspects = [.. unknown.Select(overlay => $"{overlay.Name} ({overlay.Line})")];
        string hint = suspects.Length == 0 ? "" : $" It may come from {string.Join(" or ", suspects)}.";
        diagnosis.Problem($"{clash}; use another pin, or remove the overlay, HAT or camera that brings it.{hint}");
    }

    private static string CauseOf(PinClaim claim)
    {
        if (claim.Node is { } node) return $"{node} in the running system";
        if (claim.Line is not { } line) return "by default";
        return line.IsCertain ? $"{line}" : $"{line}, if the firmware takes that line";
    }

    private static bool IsOnHeader(string console) =>
        console.Split('=', ',') is [_, "serial0" or "ttyS0" or "ttyAMA0", ..];
}

using PixelBridge.Hardware.Boot;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Setup;

/// <summary>Finds what else has been given the pins that the strips need.</summary>
internal sealed class PinCheck(BootSetup boot, Diagnosis diagnosis)
{
    private bool _clashed;

    /// <param name="user">Who needs the pins, to stand in a sentence.</param>
    /// <param name="isOwn">True for the claims that are made on its behalf.</param>
    public void Require(string user, IReadOnlyList<int> gpios, Func<PinClaim, bool> isOwn)
    {
        foreach (PinClaim claim in boot.Claims.Where(claim => !isOwn(claim) && claim.Gpios.Any(gpios.Contains)))
        {
            _clashed = true;
            Remedies remedies = diagnosis.Problem(
                $"{user} needs GPIO {Shared(claim, gpios)}, taken by {claim.Title} ({CauseOf(claim)}).");
            remedies.Remove(claim.Settings);
            if (claim.Overlay is { } overlay) remedies.Remove(overlay);
            if (claim.IsDefault) remedies.Append(boot.Config, "enable_uart=0");
            if (claim.IsSerialPort)
                remedies.RemoveArguments(boot.Arguments, boot.Arguments.Named("console").Where(IsOnHeader));
        }
    }

    // The pio driver takes a pin from an SPI bus and hands it back, which is how a strip moves between the two on a
    // reload.
    public void CheckPio(LanePlan lane)
    {
        foreach (OutputPlan output in lane.Outputs)
        {
            Require($"Output {output.Name}", [output.Gpio], claim => claim.SpiBus is not null);
            IEnumerable<PinClaim> buses = boot.Claims.Where(claim => claim.SpiBus is not null);
            if (buses.FirstOrDefault(claim => claim.Gpios.Contains(output.Gpio)) is not { } bus) continue;
            diagnosis.Note(
                $"Output {output.Name} takes GPIO {output.Gpio} from SPI bus {bus.SpiBus}; " +
                "nothing else may use that bus.");
        }
    }

    public void Conclude()
    {
        if (!_clashed) diagnosis.Ok("No pin clashes with the serial port, I2C or a known overlay.");
        foreach (BootOverlay overlay in PinClaims.Unknown(boot.Config, boot.Board))
        {
            diagnosis.Note(
                $"The pins of the overlay {overlay.Name} ({overlay.Line}) are not known; " +
                $"see 'dtoverlay -h {overlay.Name}'.");
        }
    }

    private static string CauseOf(PinClaim claim)
    {
        if (claim.Line is not { } line) return "by default";
        return line.IsCertain ? $"{line}" : $"{line}, if the firmware takes that line";
    }

    private static bool IsOnHeader(string console) =>
        console.Split('=', ',') is [_, "serial0" or "ttyS0" or "ttyAMA0", ..];

    private static string Shared(PinClaim claim, IReadOnlyList<int> gpios)
    {
        int[] shared = [.. claim.Gpios.Intersect(gpios).Order()];
        bool isRange = shared.Length > 2 && shared[^1] - shared[0] == shared.Length - 1;
        return isRange ? $"{shared[0]} to {shared[^1]}" : string.Join(", ", shared);
    }
}

using PixelBridge.Hardware;
using PixelBridge.Hardware.Boot;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Setup;

/// <summary>What the next boot will do, and the arguments and pins that the running kernel was given.</summary>
internal sealed record BootSetup(
    Board Board,
    BootConfig Config,
    KernelArguments Arguments,
    KernelArguments Running,
    IReadOnlyList<PinClaim> Claims,
    RunningPins RunningPins)
{
    /// <summary>Null if a file cannot be read, which is then a problem in the diagnosis.</summary>
    public static BootSetup? Read(SystemFiles system, Diagnosis diagnosis)
    {
        var config = new BootConfig(system);
        foreach (string reason in config.Unreadable) diagnosis.Problem(reason);
        if (config.Unreadable.Count > 0) return null;
        try
        {
            return new BootSetup(
                Board: system.Board,
                Config: config,
                Arguments: KernelArguments.Read(system, config.KernelArgumentsPath),
                Running: KernelArguments.Running(system),
                Claims: PinClaims.Of(config, system.Board),
                RunningPins: new RunningPins(system, config));
        }
        catch (IOException e)
        {
            diagnosis.Problem(e.Message);
            return null;
        }
    }
}

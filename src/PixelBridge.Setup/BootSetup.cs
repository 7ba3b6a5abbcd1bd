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
    RunningPins RunningPins);

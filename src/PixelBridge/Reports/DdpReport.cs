namespace PixelBridge.Reports;

/// <summary>The answer to DDP's status query, with the names that DDP gives its fields.</summary>
internal sealed record DdpReport(DdpDevice Status);

internal sealed record DdpDevice(string Man, string Mod, string Ver, string Mac, bool Push);

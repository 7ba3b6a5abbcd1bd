using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PixelBridge.Tests;

// Runs the vector checks as Native AOT: on a Pi, or under an emulator. Exits with 1 if any fails.
Console.WriteLine($"{RuntimeInformation.ProcessArchitecture}, vectors in {(Vector128.IsHardwareAccelerated ? "hardware" : "software")}");
bool failed = false;
foreach (string name in VectorChecks.All.Keys)
{
    int[] seeds = VectorChecks.FailingSeeds(name);
    Console.WriteLine(seeds.Length == 0 ? $"{name}: equal" : $"{name}: {seeds.Length} cases differ, the first with seed {seeds[0]}");
    failed |= seeds.Length > 0;
}
return failed ? 1 : 0;

using PixelBridge.Dmx;
using PixelBridge.Fuzz;
using SharpFuzz;

Dictionary<string, Action<byte[]>> targets = new()
{
    ["patch"] = bytes => FileTargets.Load("patch.yaml", bytes),
    ["sheet"] = bytes => FileTargets.Load("rig.csv", bytes),
    ["patch-edit"] = bytes => EditTargets.Edit("patch.yaml", bytes),
    ["sheet-edit"] = bytes => EditTargets.Edit("rig.csv", bytes),
    ["import"] = FileTargets.Import,
    ["xlights"] = FileTargets.ImportFiles,
    ["capture"] = CaptureTargets.Read,
    ["sigrok"] = CaptureTargets.ReadSession,
    ["show"] = ShowTargets.Read,
    ["sacn"] = bytes => PacketTargets.Receive(Protocol.Sacn, bytes),
    ["artnet"] = bytes => PacketTargets.Receive(Protocol.ArtNet, bytes),
    ["rdm"] = RemoteTargets.Answer,
    ["ddp"] = bytes => PacketTargets.Receive(Protocol.Ddp, bytes),
};

switch (args)
{
    case ["seed", "show", var folder]:
        ShowTargets.WriteSeeds(folder);
        return 0;
    case ["seed", "rdm", var file]:
        File.WriteAllBytes(file, RemoteTargets.Seed());
        return 0;
    case ["seed", var protocol, var file] when Enum.TryParse(protocol, ignoreCase: true, out Protocol known):
        File.WriteAllBytes(file, PacketTargets.Seed(known));
        return 0;
    case [var name] when targets.TryGetValue(name, out Action<byte[]>? target):
        Fuzzer.OutOfProcess.Run(input =>
        {
            using var bytes = new MemoryStream();
            input.CopyTo(bytes);
            target(bytes.ToArray());
        });
        return 0;
    case [var name, var file] when targets.TryGetValue(name, out Action<byte[]>? target):
        target(File.ReadAllBytes(file));
        return 0;
    default:
        string names = string.Join(", ", targets.Keys);
        Console.Error.WriteLine($"Run fuzz.sh, or replay a finding with TARGET FILE. The targets: {names}.");
        return 2;
}

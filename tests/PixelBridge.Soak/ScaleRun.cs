namespace PixelBridge.Soak;

/// <summary>A fresh node for each load, with nothing else going on.</summary>
internal static class ScaleRun
{
    private static readonly int[] Loads = [100, 250, 500, 1000];

    public static void Run(TestNetwork network, TimeSpan length)
    {
        Console.WriteLine("universes  frames/s  taken %  CPU % of a core  CPU µs a packet  memory MB");
        var rows = Loads.Select(universes => Measure(network, universes, length)).ToArray();
        double load = (double)Loads[^1] / Loads[0];
        double cpu = rows[^1].CpuPerFrame / rows[0].CpuPerFrame;
        double memory = rows[^1].Megabytes / rows[0].Megabytes;
        Verdicts.Judge(
            rows.All(row => row.IsSound),
            $"every load ran at {Desk.Fps} Hz, with 99.9% of packets taken and no wrong frame");
        Verdicts.Judge(cpu <= load, $"{load} times the load takes {cpu:0.0} times the CPU");
        Verdicts.Judge(memory <= load, $"{load} times the load takes {memory:0.0} times the memory");
    }

    private static Row Measure(TestNetwork network, int universes, TimeSpan length)
    {
        network.WritePatch(Wiring.Patch(Wiring.For(universes)));
        NodeProcess node = network.StartNode($"load{universes}");
        using Desk desk = Desk.MainConsole(universes);
        desk.WarmUp(node);

        int frame = 1;
        long sentBefore = desk.Sent;
        NodeReport before = node.Report();
        Usage usedBefore = node.Usage;
        Desk.Pace(length, () => desk.SendFrame(++frame));
        Thread.Sleep(100);
        Usage used = node.Usage;
        NodeReport after = node.Report();
        node.Kill();

        TimeSpan cpu = used.Cpu - usedBefore.Cpu;
        double sent = desk.Sent - sentBefore;
        double taken = (after.Taken - before.Taken) / sent;
        double fps = (frame - 1) / length.TotalSeconds;
        Console.WriteLine(
            $"{universes,9}  {fps,8:0.0}  {100 * taken,7:0.00}  {100 * cpu / length,15:0.0}  " +
            $"{cpu.TotalMicroseconds / sent,15:0.00}  {used.Megabytes,9:0.0}");
        return new Row(
            CpuPerFrame: cpu.TotalSeconds / (frame - 1),
            Megabytes: used.Megabytes,
            IsSound: taken >= 0.999 && after.Wrong == 0 && fps >= 0.99 * Desk.Fps);
    }

    private sealed record Row(double CpuPerFrame, double Megabytes, bool IsSound);
}

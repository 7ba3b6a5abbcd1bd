namespace PixelBridge.Soak;

/// <summary>A fresh node for each load, with nothing else going on.</summary>
internal static class ScaleRun
{
    private static readonly int[] Loads = [100, 250, 500, 1000];

    public static void Run(Lab lab, TimeSpan length)
    {
        Console.WriteLine("universes  frames/s  taken %  CPU % of a core  CPU µs a packet  memory MB");
        var rows = Loads.Select(universes => Measure(lab, universes, length)).ToArray();
        double load = (double)Loads[^1] / Loads[0];
        double cpu = rows[^1].CpuPerFrame / rows[0].CpuPerFrame, memory = rows[^1].Megabytes / rows[0].Megabytes;
        lab.Judge(rows.All(row => row.IsSound), $"every load ran at {Desk.Fps} Hz, with 99.9% of packets taken and no wrong frame");
        lab.Judge(cpu <= load, $"{load} times the load takes {cpu:0.0} times the CPU");
        lab.Judge(memory <= load, $"{load} times the load takes {memory:0.0} times the memory");
    }

    private static (double CpuPerFrame, double Megabytes, bool IsSound) Measure(Lab lab, int universes, TimeSpan length)
    {
        lab.WritePatch(Wiring.Patch(Wiring.For(universes)));
        NodeProcess node = lab.StartNode($"load{universes}");
        using Desk desk = Desk.MainConsole(universes);
        desk.WarmUp(node);

        var (frame, sentBefore, before, usedBefore) = (1, desk.Sent, node.Report(), node.Usage);
        Desk.Pace(length, _ => desk.SendFrame(++frame));
        Thread.Sleep(100);
        var (used, after) = (node.Usage, node.Report());
        node.Kill();

        TimeSpan cpu = used.Cpu - usedBefore.Cpu;
        double sent = desk.Sent - sentBefore, taken = (after.Taken - before.Taken) / sent, fps = (frame - 1) / length.TotalSeconds;
        Console.WriteLine(
            $"{universes,9}  {fps,8:0.0}  {100 * taken,7:0.00}  {100 * cpu / length,15:0.0}  " +
            $"{cpu.TotalMicroseconds / sent,15:0.00}  {used.Megabytes,9:0.0}");
        return (cpu.TotalSeconds / (frame - 1), used.Megabytes, taken >= 0.999 && after.Wrong == 0 && fps >= 0.99 * Desk.Fps);
    }
}

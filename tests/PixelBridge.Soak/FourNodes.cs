using System.Diagnostics;

namespace PixelBridge.Soak;

/// <summary>Four nodes on one patch and one multicast sync. Each has a pin of its own and one that they all use.</summary>
internal sealed class FourNodes(Lab lab)
{
    private const int Count = 4, UniversesPerStrip = 4, Universes = Count * 2 * UniversesPerStrip, SharedGpio = 4, Steps = 20;

    private int _frame = 1;

    public void CheckBehaviour()
    {
        using Desk desk = Desk.MainConsole(Universes);
        NodeProcess[] nodes = Start(desk);
        lab.Judge(
            nodes.Index().All(node => node.Item.Report().Gpios.SequenceEqual([SharedGpio, OwnGpio(node.Index)])),
            "each node drives only its own outputs");

        Step(desk, nodes);
        lab.Judge(IsClean(nodes, 1 + Steps), "all four hold each frame until the sync packet, then show it whole");

        nodes[1].Kill();
        NodeProcess[] rest = [nodes[0], nodes[2], nodes[3]];
        Step(desk, rest);
        lab.Judge(IsClean(rest, 1 + 2 * Steps), "with one node dead the others miss no frame");

        // The console goes on meanwhile, or the others would time out.
        Task<NodeProcess> back = Task.Run(() => lab.StartNode(nodes[1].Name));
        Lab.WaitUntil("the restarted node shows the frame of the others", () =>
        {
            desk.SendFrame(_frame);
            return back.IsCompleted && back.GetAwaiter().GetResult().Report().Showing == _frame;
        });
        lab.Judge(
            IsClean(rest, 1 + 2 * Steps) && IsClean([back.Result], 1), "a restarted node joins in, and the others are not disturbed");
    }

    public void MeasureSkew(TimeSpan length)
    {
        using Desk desk = Desk.MainConsole(Universes);
        NodeProcess[] nodes = Start(desk);
        Desk.Pace(length, _ => desk.SendFrame(++_frame));
        Thread.Sleep(200);

        NodeReport[] reports = [.. nodes.Select(node => node.Report(withTimes: true))];
        double[] skews =
        [
            .. from frame in Enumerable.Range(2, _frame - 1)
               where reports.All(report => report.Times.ContainsKey(frame))
               let times = reports.Select(report => report.Times[frame])
               let skew = Stopwatch.GetElapsedTime(times.Min(), times.Max()).TotalMilliseconds
               orderby skew
               select skew,
        ];
        Console.WriteLine(
            $"{Count} nodes of {Universes / Count} universes at {Desk.Fps} Hz share {Environment.ProcessorCount} cores with the console.");
        long faults = reports.Sum(report => report.Wrong + report.Torn);
        lab.Judge(skews.Length > 0 && faults == 0, $"{skews.Length} of {_frame - 1} frames reached all four, {faults} wrong or torn");
        if (skews.Length == 0) return;
        lab.Judge(skews[skews.Length / 2] < 1,
            $"first node to last: median {skews[skews.Length / 2]:0.000} ms (target: under 1), " +
            $"99th percentile {skews[skews.Length * 99 / 100]:0.000} ms, most {skews[^1]:0.000} ms");
    }

    private static int OwnGpio(int node) => 20 + node;

    private static bool IsClean(NodeProcess[] nodes, int frames) =>
        nodes.All(node => node.Report() is { Wrong: 0, Torn: 0 } report && report.NewFrames == frames);

    private NodeProcess[] Start(Desk desk)
    {
        lab.WritePatch(Wiring.Patch(
            from node in Enumerable.Range(0, Count)
            from strip in Enumerable.Range(0, 2)
            let first = 1 + (2 * node + strip) * UniversesPerStrip
            select new Wiring(strip == 0 ? SharedGpio : OwnGpio(node), first, UniversesPerStrip, Node: $"pi{node + 1}")));
        NodeProcess[] nodes = [.. Enumerable.Range(1, Count).Select(number => lab.StartNode($"pi{number}"))];
        desk.WarmUp(nodes);
        return nodes;
    }

    // In lockstep with the nodes, so that a slow machine changes nothing.
    private void Step(Desk desk, NodeProcess[] nodes)
    {
        for (int step = 0; step < Steps; step++)
        {
            long[] due = [.. nodes.Select(node => node.Report().Taken + Universes / Count)];
            desk.SendLevels(++_frame);
            Lab.WaitUntil("the levels arrive", () => nodes.Zip(due).All(each => each.First.Report().Taken >= each.Second));

            // Far longer than a node waits for the rest of a frame that has no sync.
            Thread.Sleep(25);
            if (Array.Find(nodes, node => node.Report().Showing != _frame - 1) is { } early)
                throw new IOException($"Node {early.Name} did not hold frame {_frame} for its sync packet.");
            desk.SendSync();
            Lab.WaitUntil($"every node shows frame {_frame}", () => nodes.All(node => node.Report().Showing == _frame));
        }
    }
}

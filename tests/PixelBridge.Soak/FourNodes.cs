using System.Diagnostics;

namespace PixelBridge.Soak;

/// <summary>Four nodes on one patch and one multicast sync. Each has a pin of its own and one that all use.</summary>
internal sealed class FourNodes(TestNetwork network)
{
    private const int Count = 4;
    private const int UniversesPerStrip = 4;
    private const int Universes = Count * 2 * UniversesPerStrip;
    private const int SharedGpio = 4;
    private const int Steps = 20;

    private int _frame = 1;

    public void CheckBehaviour()
    {
        using Desk desk = Desk.MainConsole(Universes);
        NodeProcess[] nodes = Start(desk);
        bool DrivesItsOwn(int index) => nodes[index].Report().Gpios.SequenceEqual([SharedGpio, OwnGpio(index)]);
        Verdicts.Judge(Enumerable.Range(0, Count).All(DrivesItsOwn), "each node drives only its own outputs");

        Step(desk, nodes);
        Verdicts.Judge(IsClean(nodes, 1 + Steps), "all four hold each frame until the sync packet, then show it whole");

        nodes[1].Kill();
        NodeProcess[] rest = [nodes[0], nodes[2], nodes[3]];
        Step(desk, rest);
        Verdicts.Judge(IsClean(rest, 1 + 2 * Steps), "with one node dead the others miss no frame");

        // The console goes on meanwhile, or the others would time out.
        Task<NodeProcess> back = Task.Run(() => network.StartNode(nodes[1].Name));
        TestNetwork.WaitUntil("the restarted node shows the frame of the others", () =>
        {
            desk.SendFrame(_frame);
            return back.IsCompleted && back.GetAwaiter().GetResult().Report().Showing == _frame;
        });
        bool allClean = IsClean(rest, 1 + 2 * Steps) && IsClean([back.Result], 1);
        Verdicts.Judge(allClean, "a restarted node joins in, and the others are not disturbed");
    }

    public void MeasureSkew(TimeSpan length)
    {
        using Desk desk = Desk.MainConsole(Universes);
        NodeProcess[] nodes = Start(desk, timedFor: length);
        Desk.Pace(length, () => desk.SendFrame(++_frame));
        Thread.Sleep(200);

        NodeReport[] reports = [.. nodes.Select(node => node.Report(withTimes: true))];
        double[] skews =
        [
            .. from frame in Enumerable.Range(2, _frame - 1)
               let times = reports.Select(report => report.TransferTimes[frame])
               where !times.Contains(0)
               let skew = Stopwatch.GetElapsedTime(times.Min(), times.Max()).TotalMilliseconds
               orderby skew
               select skew,
        ];
        Console.WriteLine(
            $"{Count} nodes of {Universes / Count} universes at {Desk.Fps} Hz " +
            $"share {Environment.ProcessorCount} cores with the console.");
        long faults = reports.Sum(report => report.Wrong + report.Torn);
        Verdicts.Judge(
            skews.Length > 0 && faults == 0,
            $"{skews.Length} of {_frame - 1} frames reached all four, {faults} wrong or torn");
        if (skews.Length == 0) return;
        Verdicts.Judge(skews[skews.Length / 2] < 1,
            $"first node to last: median {skews[skews.Length / 2]:0.000} ms (target: under 1), " +
            $"99th percentile {skews[skews.Length * 99 / 100]:0.000} ms, most {skews[^1]:0.000} ms");
    }

    private static int OwnGpio(int node) => 21 + node;

    private static bool IsClean(NodeProcess[] nodes, int frames) =>
        nodes.All(node => node.Report() is { Wrong: 0, Torn: 0 } report && report.NewFrames == frames);

    private NodeProcess[] Start(Desk desk, TimeSpan timedFor = default)
    {
        network.WritePatch(Wiring.Patch(
            from node in Enumerable.Range(0, Count)
            from strip in Enumerable.Range(0, 2)
            let first = 1 + (2 * node + strip) * UniversesPerStrip
            let gpio = strip == 0 ? SharedGpio : OwnGpio(node)
            select new Wiring(gpio, first, UniversesPerStrip, Node: $"pi{node + 1}")));
        IEnumerable<string> names = Enumerable.Range(1, Count).Select(number => $"pi{number}");
        NodeProcess[] nodes = [.. names.Select(name => network.StartNode(name, timedFor))];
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
            bool HaveArrived() => nodes.Zip(due).All(each => each.First.Report().Taken >= each.Second);
            TestNetwork.WaitUntil("the levels arrive", HaveArrived);

            // Far longer than a node waits for the rest of a frame that has no sync.
            Thread.Sleep(25);
            if (Array.Find(nodes, node => node.Report().Showing != _frame - 1) is { } early)
                throw new IOException($"Node {early.Name} did not hold frame {_frame} for its sync packet.");
            desk.SendSync();
            bool AllShowIt() => nodes.All(node => node.Report().Showing == _frame);
            TestNetwork.WaitUntil($"every node shows frame {_frame}", AllShowIt);
        }
    }
}

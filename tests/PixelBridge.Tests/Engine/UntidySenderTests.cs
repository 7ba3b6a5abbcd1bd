using PixelBridge.Dmx;

namespace PixelBridge.Tests.Engine;

/// <summary>Seeded senders with random pacing, order, jitter, duplicates and restarts.</summary>
public class UntidySenderTests
{
    private const int FramesToLearn = 3;

    private enum Order { Upwards, Downwards, ShuffledOnce, ShuffledEachFrame }

    [Fact]
    public void NoFrameIsTornAndNoLookIsOneThatNobodySent()
    {
        for (int seed = 0; seed < 300; seed++) Play(seed);
    }

    private static void Play(int seed)
    {
        var random = new Random(seed);
        var sender = new Sender(random);
        var show = new FakeShow(FakeShow.OnePixelEach(sender.Universes));
        for (int frame = 0; frame < FramesToLearn; frame++) sender.SendFrame(show);
        show.Frames.Clear();

        for (int run = 0; run < 3; run++)
        {
            if (run > 0) show.Wait(sender.Restart());
            double until = show.Now + 3000;
            while (show.Now < until) sender.SendFrame(show);
            show.Wait(5);
            Assert.True(show.Wire.SequenceEqual(sender.Look), $"Seed {seed}: the last look of run {run} is not shown.");
        }

        Frame? wrong = show.Frames.Find(frame => !sender.HasSent(frame.Wire));
        Assert.True(wrong is null, $"Seed {seed}, {sender}: nobody sent {string.Join(' ', wrong?.Wire ?? [])}.");
    }

    private sealed class Sender
    {
        private readonly Random _random;
        private readonly Protocol _protocol;
        private readonly Order _order;
        private readonly int[] _universes;
        private readonly double _gap;
        private readonly double _period;
        private readonly bool _sharesCounter;
        private readonly HashSet<string> _sent = [];
        private int _cid = 1;
        private int _frame;
        private int _packets;

        public Sender(Random random)
        {
            _random = random;
            _protocol = random.Next(2) == 0 ? Protocol.Sacn : Protocol.ArtNet;
            _order = (Order)random.Next(4);
            _universes = [.. Enumerable.Range(1, random.Next(2, 13))];
            _gap = random.Next(4) == 0 ? 0.05 : random.NextDouble() * 10;
            _sharesCounter = _protocol == Protocol.ArtNet && random.Next(2) == 0;

            // Without sync only the rest marks the end of a frame, so it has to be the longest pause.
            _period = _gap * (Universes + 2) + 10 + random.NextDouble() * 30;
            if (_order == Order.Downwards) Array.Reverse(_universes);
            if (_order == Order.ShuffledOnce) random.Shuffle(_universes);
        }

        public int Universes => _universes.Length;

        public byte[] Look { get; private set; } = [];

        public bool HasSent(byte[] wire) => _sent.Contains(Convert.ToHexString(wire));

        /// <summary>Returns for how many milliseconds it is away.</summary>
        public double Restart()
        {
            if (_random.Next(2) == 0) _cid++;
            _frame = 0;
            _packets = 0;
            return 500 + _random.NextDouble() * 4000;
        }

        public void SendFrame(FakeShow show)
        {
            // Two of these merged by their highest levels are never a third.
            byte level = (byte)_random.Next(256);
            byte[] slots = [level, (byte)(255 - level), (byte)_cid, 0];
            Look = [.. _universes.SelectMany(_ => slots[..3])];
            _sent.Add(Convert.ToHexString(Look));
            if (_order == Order.ShuffledEachFrame) _random.Shuffle(_universes);

            double start = show.Now;
            _frame++;
            for (int at = 0; at < Universes; at++)
            {
                show.WaitUntil(Math.Max(show.Now, start + _gap * (at + 0.5 * _random.NextDouble())));
                byte[] packet = PacketOf(_universes[at], slots);
                show.Receive(_protocol, packet);
                if (_random.Next(10) == 0) show.Receive(_protocol, packet);
            }
            show.WaitUntil(start + _period + 2 * _random.NextDouble());
        }

        public override string ToString() =>
            $"{_protocol}, {Universes} universes {_order} {_gap:0.00} ms apart, every {_period:0.0} ms";

        private byte[] PacketOf(int universe, byte[] slots)
        {
            _packets++;
            if (_protocol == Protocol.Sacn) return Packets.Sacn(universe, slots, _cid, _frame);
            return Packets.ArtDmx(universe, slots, 1 + (_sharesCounter ? _packets : _frame) % 255);
        }
    }
}

using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Merging;
using PixelBridge.Dmx.Sacn;

namespace PixelBridge.Fuzz;

/// <summary>
/// An input is a byte of settings and then a run of packets, so that merging, sync and loss are reached too. Each
/// packet follows four bytes: its sender, the pause before it, and its length, high byte first.
/// </summary>
internal static class PacketTargets
{
    private const int Lead = 4;

    public static void Receive(Protocol protocol, ReadOnlySpan<byte> input)
    {
        if (input.IsEmpty) return;
        var settings = new InputSettings
        {
            Protocols = Enum.GetValues<Protocol>(),
            Merge = (MergeMode)(input[0] % 2),
            Sync = (SyncMode)(input[0] / 2 % 3),
            DdpOffset = input[0] / 6,
        };
        var receiver = new Receiver();
        TimeSpan now = TimeSpan.Zero;
        receiver.Listen(new UniverseTable(settings, [0, 1, 2], ddpChannels: 600), now);

        input = input[1..];
        while (input.Length >= Lead)
        {
            now += TimeSpan.FromMilliseconds(input[1] * input[1] / 4.0);
            receiver.Expire(now);
            if (receiver.Deadline <= now)
                throw new InvalidOperationException("The deadline has not moved on, so the daemon would spin.");

            int length = Math.Min(input[2] << 8 | input[3], input.Length - Lead);
            receiver.Receive(protocol, input.Slice(Lead, length), Peer.Of([10, 0, 0, input[0]]), now);
            input = input[(Lead + length)..];
        }

        receiver.Expire(now + TimeSpan.FromMinutes(1));
        if (receiver.Table.All.Append<LevelFeed>(receiver.Ddp).Any(feed => feed.State == FeedState.Live))
            throw new InvalidOperationException("A feed is live after a minute of silence.");
    }

    public static byte[] Seed(Protocol protocol)
    {
        List<byte> seed = [0];
        for (byte round = 0; round < 4; round++)
        {
            byte sender = (byte)(round % 2);
            void Add(ReadOnlySpan<byte> packet) => seed.AddRange([sender, 50, 0, (byte)packet.Length, .. packet]);
            var sacn = new SacnWriter(new Guid(sender, 0, 0, new byte[8]), "desk", 100, syncAddress: 2);
            var artNet = new ArtNetWriter();
            switch (protocol)
            {
                case Protocol.Sacn:
                    Add(sacn.Levels(1, [1, 2, round], terminated: round == 3));
                    Add(sacn.Sync());
                    break;
                case Protocol.ArtNet:
                    Add(artNet.Levels(1, [1, 2, 3, round]));
                    Add(round == 3 ? [.. "Art-Net\0"u8, 0x00, 0x20, 0, 14, 0x20, 0, 0, 2, 0, 1] : artNet.Sync());
                    break;
                default:
                    Add([(byte)(0x40 | sender), round, 0x0B, 1, 0, 0, 0, round, 0, 3, 1, 2, 3]);
                    break;
            }
        }
        return [.. seed];
    }
}

using System.Text.Json;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Reports;
using PixelBridge.SideJobs;

namespace PixelBridge.Discovery;

/// <summary>Answers DDP's queries, which is how xLights finds a node.</summary>
internal sealed class DdpResponder(ShowLoop loop, Replies replies, ILogger log) : SideJob("DDP responder", log)
{
    protected override void Run(CancellationToken stopping)
    {
        while (loop.Questions.Ddp.Take(Times.Never, stopping) is var (query, from, receivedAt))
        {
            if (replies.Facing(from) is not var (link, _)) continue;

            // DDP spreads the answers to a broadcast by the last byte of the MAC.
            TimeSpan wait = receivedAt + TimeSpan.FromMilliseconds(link.Mac is [.., var last] ? last : 0) - Clock.Now;
            if (wait > TimeSpan.Zero) Sleep(wait, stopping);

            string mac = string.Join(':', link.Mac.Select(part => $"{part:x2}"));
            var device = new DdpDevice(Man: "PixelBridge", Mod: "PixelBridge", $"{Product.Version}", mac, Push: true);
            byte[] status = JsonSerializer.SerializeToUtf8Bytes(new DdpReport(device), Json.Default.DdpReport);
            replies.Send(from, DdpPacket.ReplyTo(query, status));
        }
    }
}

using System.Net;
using System.Net.Sockets;

namespace PixelBridge.EndToEnd.Networks;

/// <summary>Wireshark's reading of the UDP packets on a cable.</summary>
internal static class Capture
{
    private const int StartMark = 40001;
    private const int EndMark = 40002;

    private static readonly string[] Always =
        ["udp.dstport", "ip.dst", "udp.payload", "_ws.malformed", "_ws.expert.severity"];

    /// <summary>
    /// Each packet's fields, by name, with commas between repeats. The test fails if a packet is malformed or warned
    /// of.
    /// </summary>
    /// <param name="sender">
    /// The host at the far end. Its packets mark the start and the end, so they queue with the others.
    /// </param>
    public static Dictionary<string, string>[] Of(
        Host sender, Host listener, string listenerAddress, string[] fields, Action traffic)
    {
        const int Warning = 0x600000;
        string[] columns = [.. Always, .. fields];
        RunningProgram tshark = listener.Start(
        [
            Needs.Program("tshark"), "-n", "-l", "-i", "eth0", "-f", "udp",
            "--enable-heuristic", "acn", "-o", "acn.dmx_enable:TRUE",
            "-T", "fields", .. columns.SelectMany(column => new[] { "-e", column }),
        ]);
        Socket marker = sender.Udp("0.0.0.0");
        bool SendAndSee(int port)
        {
            marker.SendTo([0], new IPEndPoint(IPAddress.Parse(listenerAddress), port));
            return tshark.Said.Contains($"\n{port}\t");
        }
        void Mark(int port) => Eventually.True(() => SendAndSee(port), () => tshark.Said);

        Mark(StartMark);
        traffic();
        Mark(EndMark);
        tshark.Signal("INT");
        tshark.WaitForExit();

        Dictionary<string, string>[] packets =
        [
            .. from line in tshark.Said.Split('\n')
               let values = line.Split('\t')
               where values.Length == columns.Length && int.Parse(values[0]) is not (StartMark or EndMark)
               select columns.Zip(values).ToDictionary(),
        ];
        Assert.All(packets, packet =>
        {
            Assert.Empty(packet["_ws.malformed"]);
            string[] severities = packet["_ws.expert.severity"].Split(',', StringSplitOptions.RemoveEmptyEntries);
            Assert.DoesNotContain(severities, level => int.Parse(level) >= Warning);
        });
        return packets;
    }

    public static byte[] Payload(this Dictionary<string, string> packet) =>
        Convert.FromHexString(packet["udp.payload"]);

    public static string Show(this Dictionary<string, string> packet, string[] fields) =>
        string.Join(' ', fields.Select(field => packet[field]));
}

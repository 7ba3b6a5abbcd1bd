using System.CommandLine;
using PixelBridge.Commands;
using PixelBridge.Soak;

[assembly: System.Runtime.Versioning.SupportedOSPlatform("linux")]

var minutes = Options.Number<double>("--minutes", "How long the load lasts", 0.25, 600, 10);
var universes = Options.Number("--universes", "How many the node is patched for", 64, 1024, 1024);
var seconds = Options.Number<double>("--seconds", "How long each measurement lasts", 1, 600, 20);
var phaseSeconds = Options.Number<double>("--seconds", "How long each of the two phases lasts", 1, 600, 60);
var flood = new Option<bool>("--flood") { Description = "The second phase has a flood of RDM, in place of people" };
var patch = Options.Patch();
var name = new Argument<string>("NAME");

var root = new RootCommand("Load tests on a network of their own. A missed target gives exit code 1.");
AddTest(
    "soak",
    "A full load with a show, a recording, RDM, edits, other senders, damaged packets and web clients",
    [minutes, universes],
    (network, call) => SoakRun.Run(network, TimeSpan.FromMinutes(call.GetValue(minutes)), call.GetValue(universes)));
AddTest(
    "gaps",
    "The longest gap between frames with the page open, status polls and reloads, and with none of them",
    [phaseSeconds, universes, flood],
    (network, call) =>
        GapsRun.Run(network, Length(call, phaseSeconds), call.GetValue(universes), call.GetValue(flood)));
AddTest(
    "scale",
    "CPU and memory from 100 universes to 1,000",
    [seconds],
    (network, call) => ScaleRun.Run(network, Length(call, seconds)));
AddTest(
    "skew",
    "How far apart four nodes start the same frame",
    [seconds],
    (network, call) => new FourNodes(network).MeasureSkew(Length(call, seconds)));
AddTest(
    "many",
    "Four nodes on one patch and one sync, frame by frame",
    [],
    (network, _) => new FourNodes(network).CheckBehaviour());

var shows = new Command("shows", "CPU while recording, playing a show and running effects; needs no root") { seconds };
shows.SetAction((call, _) => ShowsRun.Run(Length(call, seconds)));
root.Add(shows);

var node = new Command("node", "One node, as the other commands start it") { patch, name };
node.Hidden = true;
node.SetAction((call, _) => WatchedNode.Run(call.GetRequiredValue(patch), call.GetRequiredValue(name)));
root.Add(node);

return await root.Parse(args).InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null });

static TimeSpan Length(ParseResult call, Option<double> option) => TimeSpan.FromSeconds(call.GetValue(option));

void AddTest(string verb, string description, Option[] options, Action<TestNetwork, ParseResult> test)
{
    var command = new Command(verb, description);
    foreach (Option option in options) command.Add(option);
    command.SetAction(call => TestNetwork.Run(args, network => test(network, call)));
    root.Add(command);
}

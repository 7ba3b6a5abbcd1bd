using System.CommandLine;
using PixelBridge.Commands;
using PixelBridge.Soak;

[assembly: System.Runtime.Versioning.SupportedOSPlatform("linux")]

var minutes = Options.Number<double>("--minutes", "How long the load lasts", 0.25, 600, 10);
var universes = Options.Number("--universes", "How many the console sends", 64, 1024, 1024);
var seconds = Options.Number<double>("--seconds", "How long each measurement lasts", 1, 600, 20);
var (patch, name) = (Options.Patch(), new Argument<string>("NAME"));

var soak = new Command("soak", "A full load with reloads, passing sources, damaged packets and stalled web clients") { minutes, universes };
soak.SetAction(call => Lab.Run(args, lab => SoakRun.Run(lab, TimeSpan.FromMinutes(call.GetValue(minutes)), call.GetValue(universes))));

var scale = new Command("scale", "CPU and memory from 100 universes to 1,000") { seconds };
scale.SetAction(call => Lab.Run(args, lab => ScaleRun.Run(lab, TimeSpan.FromSeconds(call.GetValue(seconds)))));

var skew = new Command("skew", "How far apart four nodes start the same frame") { seconds };
skew.SetAction(call => Lab.Run(args, lab => new FourNodes(lab).MeasureSkew(TimeSpan.FromSeconds(call.GetValue(seconds)))));

var many = new Command("many", "Four nodes on one patch and one sync, frame by frame");
many.SetAction(_ => Lab.Run(args, lab => new FourNodes(lab).CheckBehaviour()));

var node = new Command("node", "One node, as the other commands start it") { patch, name };
node.Hidden = true;
node.SetAction((call, _) => WatchedNode.Run(call.GetRequiredValue(patch), call.GetRequiredValue(name)));

var root = new RootCommand("Load tests on a network of their own. A missed target gives exit code 1.") { soak, scale, skew, many, node };
return await root.Parse(args).InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null });

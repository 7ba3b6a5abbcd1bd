using System.Text;
using PixelBridge.Setup.Networking;
using PixelBridge.Setup.Root;

namespace PixelBridge.Tests.Setup;

public sealed class RootHelperTests : IDisposable
{
    private readonly MadeUpPi _pi = new("pi4");
    private readonly FakePrograms _programs = new();
    private readonly RootHelper _helper;
    private TimeSpan _now;

    public RootHelperTests() => _helper = new RootHelper(_pi.Machine, _programs, () => _now, TextWriter.Null);

    public void Dispose() => _pi.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("{}")]
    [InlineData("{'action': 'Format'}")]
    [InlineData("{'action': 99}")]
    [InlineData("{'action': 'MendBoot'}")]
    [InlineData("{'action': 'Reboot', 'when': 'now'}")]
    [InlineData("{'action': 'MendBoot', 'lanes': [null]}")]
    [InlineData("{'action': 'MendBoot', 'lanes': [{'driver': 'Spi', 'gpios': null, 'bytes': 96}]}")]
    [InlineData("{'action': 'MendBoot', 'lanes': [{'driver': 'Spi', 'gpios': [], 'bytes': 96}]}")]
    [InlineData("{'action': 'MendBoot', 'lanes': [{'driver': 'Spi', 'gpios': [10], 'bytes': 2000000000}]}")]
    [InlineData("{'action': 'MendBoot', 'lanes': [{'driver': 'Dpi', 'gpios': [2], 'bytes': 96}]}")]
    [InlineData("{'action': 'MendBoot', 'lanes': [{'driver': 'Dpi', 'gpios': [4, 48], 'bytes': 96}]}")]
    [InlineData("{'action': 'MendBoot', 'lanes': [{'driver': 'Pio', 'gpios': [4], 'bytes': 96}]}")]
    [InlineData("{'action': 'SetHostName', 'host_name': 'two\\nlines'}")]
    [InlineData("{'action': 'SetHostName', 'host_name': 'truss\\n'}")]
    [InlineData("{'action': 'SetHostName', 'host_name': '--help'}")]
    [InlineData("{'action': 'SetHostName', 'host_name': ''}")]
    [InlineData("{'action': 'TryAddress', 'choice': {'interface': '--ask', 'address': null, 'gateway': null}}")]
    [InlineData("{'action': 'TryAddress', 'choice': {'interface': null, 'address': null, 'gateway': null}}")]
    public void AnyOtherRequestIsRefusedAndDoesNothing(string request)
    {
        string before = _pi.BootFiles();
        Assert.NotNull(Ask(request));
        Wait(5);
        Assert.Equal((before, 0), (_pi.BootFiles(), _programs.Calls.Count));
    }

    [Theory]
    [InlineData("2.0.0.10/8", null, null)]
    [InlineData("10.0.0.255/8", "10.0.0.1", null)]
    [InlineData("2.0.0.10", null, "prefix")]
    [InlineData("2.0.10/8", null, "prefix")]
    [InlineData("010.0.0.1/8", null, "prefix")]
    [InlineData("2.0.0.10/8,3.0.0.1/8", null, "prefix")]
    [InlineData("2.0.0.10/255.0.0.0", null, "from 1 to 30")]
    [InlineData("2.0.0.10/32", null, "from 1 to 30")]
    [InlineData("fe80::1/16", null, "prefix")]
    [InlineData("10.0.0.255/24", null, "another address")]
    [InlineData("10.0.0.0/24", null, "another address")]
    [InlineData("127.0.0.2/8", null, "another address")]
    [InlineData("239.255.0.1/8", null, "another address")]
    [InlineData("10.0.0.2/24", "10.0.1.1", "gateway")]
    [InlineData("10.0.0.2/24", "10.0.0.2", "gateway")]
    [InlineData(null, "10.0.0.1", "gateway")]
    public void AnAddressMustBeOneThatADeviceCanHave(string? address, string? gateway, string? remedy)
    {
        string? mistake = new AddressChoice("eth0", address, gateway).Mistake();
        if (remedy is null) Assert.Null(mistake);
        else Assert.Contains(remedy, mistake);
    }

    [Fact]
    public void ItWritesBootLinesFromNumbersAlone()
    {
        Assert.Null(Ask("{'action': 'MendBoot', 'lanes': [{'driver': 'Spi', 'gpios': [20], 'bytes': 5000}]}"));
        Assert.Contains("\ndtoverlay=spi6-1cs\n", _pi.Read(MadeUpPi.Config));
        Assert.EndsWith(" spidev.bufsiz=65536\n", _pi.Read(MadeUpPi.Cmdline));
    }

    [Fact]
    public void ARebootWaitsForItsAnswerToGetOut()
    {
        Assert.Null(Ask("{'action': 'Reboot'}"));
        Wait(1);
        Assert.Empty(_programs.Calls);
        Wait(1);
        Wait(1);
        Assert.Equal(["systemctl reboot"], _programs.Calls);
    }

    [Fact]
    public void AnAddressIsStoredOnlyOnceThePageIsOpenedOnIt()
    {
        Assert.Null(Try("'2.0.0.10/8'"));
        Wait(1);
        Reach("2.0.0.10");
        Assert.Equal("192.168.1.5/24", _programs.Address);
        Wait(1);
        Reach(FakePrograms.Lease);
        Assert.Equal("2.0.0.10/8", _programs.Address);
        Assert.Equal(["auto"], _programs.Stored.Select(profile => profile["ipv4.method"]));
        Assert.Contains("being tried", Try("null"));

        Wait(118);
        Reach("2.0.0.10");
        Wait(600);
        Assert.True(_programs is { Address: "2.0.0.10/8", Active.IsStored: true });
        Assert.False(_helper.IsBusy);
        Assert.Null(PendingAddress.Read(_pi.System));
    }

    [Fact]
    public void AfterTwoMinutesItIsTakenBackEvenIfThatFailsAtFirst()
    {
        Try("'2.0.0.10/8'");
        Wait(2);
        Wait(119);
        Assert.Equal("2.0.0.10/8", _programs.Address);
        _programs.Failing = "delete";
        Wait(1);
        Reach("2.0.0.10");
        _programs.Failing = null;
        Wait(1);
        Assert.Equal(("192.168.1.5/24", false), (_programs.Address, _helper.IsBusy));
        Assert.Single(_programs.Stored);
    }

    [Fact]
    public void BackOnDhcpTheFallbackIsKeptAndTheEarlierChoiceIsGone()
    {
        Try("'2.0.0.10/8'");
        Wait(2);
        Reach("2.0.0.10");
        Try("null");
        Wait(10);
        Reach("2.0.0.10");
        Assert.True(_helper.IsBusy);
        Reach(FakePrograms.Lease);

        var settings = _programs.Stored.Select(each => (each["connection.id"], each["ipv4.link-local"]));
        Assert.Equal([("Wired: 1", "fallback"), ("pixelbridge-eth0", "fallback")], settings);
        Assert.Equal(("auto", ""), (_programs.Active!["ipv4.method"], _programs.Active["ipv4.addresses"]));
    }

    [Fact]
    public void ARequestFromBeforeTheChangeDoesNotConfirmTheSameAddressWithANewMask()
    {
        Try($"'{FakePrograms.Lease}/30'");
        Wait(2);
        Reach(FakePrograms.Lease);
        Assert.True(_helper.IsBusy);
        Wait(3);
        Reach(FakePrograms.Lease);
        Assert.False(_helper.IsBusy);
    }

    [Fact]
    public void AnInterfaceThatFoundNoDhcpServerCanBeGivenAnAddress()
    {
        _programs.Active = null;
        Assert.Null(Try("'2.0.0.10/8'"));
        Wait(2);
        Assert.Equal("2.0.0.10/8", _programs.Address);
    }

    [Theory]
    [InlineData("eth9")]
    [InlineData("br0")]
    public void OnlyNetworkManagersWiredAndWirelessInterfacesAreTouched(string device) =>
        Assert.Contains("does not look after", Try("null", device));

    [Fact]
    public void AHostNameReachesHostsAndOutlivesCloudInit()
    {
        const string Template = "etc/cloud/templates/hosts.debian.tmpl";
        _pi.Files.Write("proc/sys/kernel/hostname", "pi\n");
        _pi.Files.Write("etc/hosts", "127.0.0.1 localhost\n127.0.1.1\tpi.lan pi pizza\n10.0.0.9 pi\n");
        _pi.Files.Write(Template, "127.0.1.1 {{fqdn}} {{hostname}}\n");
        _pi.Files.Write("etc/cloud/cloud.cfg.d/README", "");
        _pi.Install("avahi-daemon.service");
        Assert.Null(Ask("{'action': 'SetHostName', 'host_name': 'first'}"));
        _pi.Files.Write("proc/sys/kernel/hostname", "first\n");
        Assert.Null(Ask("{'action': 'SetHostName', 'host_name': 'truss-1'}"));

        string[] calls = ["nmcli general hostname truss-1", "systemctl --no-block try-restart avahi-daemon.service"];
        Assert.Equal(calls, _programs.Calls[^2..]);
        Assert.Equal("127.0.0.1 localhost\n127.0.1.1\ttruss-1.lan truss-1 pizza\n10.0.0.9 pi\n", _pi.Read("etc/hosts"));
        Assert.Matches(@"^127.0.1.1 {{fqdn}} {{hostname}}\n127.0.1.1\ttruss-1 #.*\n\z", _pi.Read(Template));
        Assert.Equal("preserve_hostname: true\n", _pi.Read("etc/cloud/cloud.cfg.d/99-pixelbridge.cfg"));
    }

    private string? Ask(string request) => _helper.Answer(Encoding.UTF8.GetBytes(request.Replace('\'', '"'))).Error;

    private string? Try(string address, string device = "eth0") => Ask(
        $"{{'action': 'TryAddress', 'choice': {{'interface': '{device}', 'address': {address}, 'gateway': null}}}}");

    private void Reach(string address) =>
        Assert.Null(Ask($"{{'action': 'ConfirmAddress', 'reached_at': '{address}'}}"));

    private void Wait(int seconds)
    {
        _now += TimeSpan.FromSeconds(seconds);
        _helper.Advance();
    }
}

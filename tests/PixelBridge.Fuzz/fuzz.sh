#!/bin/bash
# Fuzzes the file readers, the editor and the packet parsers, one at a time, each for a bounded time. Needs afl++.
#   fuzz.sh [SECONDS [TARGET...]]
# Exits 1 if there are findings. Replay one with: dotnet run --project tests/PixelBridge.Fuzz -- TARGET FILE
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-120}
targets=("${@:2}")
((${#targets[@]})) || targets=(patch sheet patch-edit sheet-edit import xlights capture sigrok show sacn artnet rdm ddp)
work=artifacts/fuzz samples=tests/PixelBridge.Tests/Patching/Samples
program=$work/bin/PixelBridge.Fuzz.dll

rm -rf "${work:?}/bin" "$work/seeds"
mkdir -p "$work"/seeds/{patch,sheet,patch-edit,sheet-edit,import,xlights,capture,sigrok,show,sacn,artnet,rdm,ddp} "$work/findings"
[[ -x $work/tools/sharpfuzz ]] || dotnet tool install SharpFuzz.CommandLine --version 2.3.0 --tool-path "$work/tools"
dotnet publish tests/PixelBridge.Fuzz --configuration Release --output "$work/bin" --verbosity quiet

cp config/*.yaml "$work/seeds/patch"
cp config/*.csv "$work/seeds/sheet"
printf 'sep=;\nTitle\nnode;gpio;chip;address;pixels;gamma;master\na;4;sk6812;1/1;2;2,2;"9.001"\n;;;;3\nTotal;;;;5\n' \
  >"$work/seeds/sheet/odd"
edits='[{"op":"move","from":"/outputs/0","path":"/outputs/-"},{"op":"add","path":"/outputs/0/gamma","value":2.2}]'
for seed in "$work"/seeds/{patch,sheet}/*; do
  { cat "$seed"; printf '\f%s' "$edits"; } >"${seed%/*}-edit/${seed##*/}"
done
cp "$samples/cfg.json" "$work/seeds/import"
{ cat "$samples/co-pixelStrings.json"; printf '\f'; cat "$samples/ci-universes.json"; } >"$work/seeds/import/fpp"
{ cat "$samples/xlights_networks.xml"; printf '\f'; cat "$samples/xlights_rgbeffects.xml"; } >"$work/seeds/xlights/show"
sed 's/"total"/"matrix": {"mpc": 1, "panels": [{"s": 1, "w": 15, "h": 15}]}, &/' "$samples/cfg.json" >"$work/seeds/import/matrix"
printf '{"channelOutputs": {"pixel_strings": [%s]}, "channelInputs": {"universe_inputs": [%s]}}' \
  "$(<"$samples/co-pixelStrings.json")" "$(<"$samples/ci-universes.json")" >"$work/seeds/import/backup"
printf 'Time [s],A,"B"\n0,0,X\n0.0003,1,1\n0.0003003,0,1\n0.00030125,1,0\n0.00030195,0,0\n0.001,0,0\n' >"$work/seeds/capture/saleae"
printf '; Channels (1/8): D0\n; Samplerate: 24 MHz\nnanoseconds,logic\n41,0\n820,1\n1148,0\n2050,1\n' >"$work/seeds/capture/sigrok"
# shellcheck disable=SC2016 # VCD's keywords start with a dollar.
printf '$timescale 1 ns $end\n$var wire 1 ! D0 $end\n$enddefinitions $end\n#0 0!\n#900 1!\n#1200 b0 !\n#2150 1!\n' >"$work/seeds/capture/vcd"
printf 'capturefile=logic-1\nsamplerate=24 MHz\nprobe1=D0\nunitsize=1\n\f0001111111100000000001110' >"$work/seeds/sigrok/parts"
dotnet "$program" seed show "$work/seeds/show"
for protocol in sacn artnet rdm ddp; do dotnet "$program" seed "$protocol" "$work/seeds/$protocol/seed"; done

for library in PixelBridge.Patching PixelBridge.Dmx PixelBridge.Setup PixelBridge.Engine YamlDotNet; do
  DOTNET_ROLL_FORWARD=Major "$work/tools/sharpfuzz" "$work/bin/$library.dll"
done

export AFL_SKIP_BIN_CHECK=1 AFL_NO_UI=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1
status=0
for target in "${targets[@]}"; do
  out=$work/findings/$target
  rm -rf "$out"
  nice -n 19 timeout $((seconds + 120)) afl-fuzz -V "$seconds" -t 10000 -m none -i "$work/seeds/$target" -o "$out" \
    -- dotnet "$program" "$target" >"$out.log" 2>&1 || { tail "$out.log"; exit 2; }
  echo "$target: $(awk '$1 == "execs_done" { print $3 }' "$out/default/fuzzer_stats") inputs"
  if find "$out"/default/{crashes,hangs} -name 'id*' | grep .; then status=1; fi
done
exit "$status"

#!/bin/bash
# Does what Imager's script does on Bookworm: in a boot of its own it sets the name, user, SSH and Wi-Fi, and removes itself.
sed -i "s/127.0.1.1.*$(</etc/hostname)/127.0.1.1\ttruss1/" /etc/hosts
echo truss1 >/etc/hostname
usermod --login tech --move-home --home /home/tech pi
ssh-keygen -A
systemctl enable ssh
install -m 600 /dev/stdin /etc/NetworkManager/system-connections/preconfigured.nmconnection <<END
[connection]
id=preconfigured
type=wifi
[wifi]
ssid=Backstage
END
rm /boot/firmware/firstrun.sh
sed -i 's| systemd.run.*||' /boot/firmware/cmdline.txt

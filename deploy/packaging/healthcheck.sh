#!/bin/sh
# The container's health check. It finds the daemon by the variables that the daemon reads, and cannot see its flags.
address=${VKVET_LISTEN:-127.0.0.1:8080}
case $address in
0.0.0.0:*) address=127.0.0.1:${address##*:} ;;
'[::]:'*) address="[::1]:${address##*:}" ;;
esac
# A certificate is for the service's public name, which this address is not.
curl --fail --silent --show-error --insecure --noproxy '*' --max-time 4 --output /dev/null \
    "http${VKVET_TLS_KEY:+s}://$address/healthz" || exit 1

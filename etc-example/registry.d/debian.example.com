ssh
motd

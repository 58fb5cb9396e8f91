ssh.port=2222
ssh.password_authentication=no

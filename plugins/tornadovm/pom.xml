<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fpinn</groupId>
    <artifactId>fpinn-plugins</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>fpinn-tornadovm</artifactId>
  <description>The backend for GPUs, through TornadoVM</description>

  <dependencies>
    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>fpinn-numerics</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>fpinn-network</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The kernels carry TornadoVM's own annotation. Its declaration is read, and is not compiled or shipped. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <implicit>none</implicit>
          <compilerArgs combine.children="append">
            <arg>--source-path=${project.basedir}/src/declarations${path.separator}${project.build.sourceDirectory}</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <!-- TornadoVM reads the kernels' class files from the application class path, where a plugin's jar is not. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>kernels</id>
            <phase>process-classes</phase>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration combine.self="override">
              <classifier>kernels</classifier>
              <includes>
                <include>**/kernels/*.class</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- With the SDK installed, the tests also run on a device. -->
    <profile>
      <id>tornadovm</id>
      <activation>
        <property>
          <name>env.TORNADOVM_HOME</name>
        </property>
      </activation>
      <properties>
        <test.jvm.arguments>"@${env.TORNADOVM_HOME}/tornado-argfile"</test.jvm.arguments>
      </properties>
    </profile>
  </profiles>
</project>
